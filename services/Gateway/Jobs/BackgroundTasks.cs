using System.Collections.Concurrent;

namespace Lineweave.Gateway.Jobs;

/// <summary>
/// Runs what follows a commit. Losing such a task loses only time: the <see cref="Sweeper"/> finds its job overdue.
/// </summary>
internal sealed partial class BackgroundTasks(ILogger<BackgroundTasks> log) : IHostedService, IDisposable
{
    private readonly CancellationTokenSource stopping = new();
    private readonly ConcurrentDictionary<Task, bool> running = new();

    public void Run(string job, Func<CancellationToken, Task> action)
    {
        var stop = stopping.Token;
        var task = Task.Run(() => TryRunAsync(job, action, stop), CancellationToken.None);
        running[task] = true;
        task.ContinueWith(done => running.TryRemove(done, out _), TaskScheduler.Default);
    }

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public async Task StopAsync(CancellationToken cancellationToken)
    {
        await stopping.CancelAsync();
        var allEnded = Task.WhenAll(running.Keys);
        await allEnded.WaitAsync(cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public void Dispose() => stopping.Dispose();

    private async Task TryRunAsync(string job, Func<CancellationToken, Task> action, CancellationToken stop)
    {
        try
        {
            await action(stop);
        }
        catch (Exception error)
        {
            if (!stop.IsCancellationRequested)
            {
                LogPutOff(error, job);
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "A step of job {Job} failed and will be tried again")]
    private partial void LogPutOff(Exception error, string job);
}
