using System.Collections.Concurrent;
using Lineweave.Gateway.Store;
using Lineweave.Hosting.Bus;
using Lineweave.Queue.V1;

namespace Lineweave.Gateway.Jobs;

/// <summary>
/// Picks up whatever is overdue because a message or a gateway was lost. A job that goes well never waits for it.
/// </summary>
/// <remarks>Each chore has its own loop and skips locked rows, so nothing that is stuck holds up the rest.</remarks>
internal sealed partial class Sweeper(
    JobStore jobs,
    Outbox outbox,
    IWorkSender bus,
    Hearing hearing,
    JobRunner runner,
    Resender resender,
    Finisher finisher,
    Backlog backlog,
    BackgroundTasks background,
    GatewaySettings settings,
    TimeProvider clock,
    ILogger<Sweeper> log
) : BackgroundService
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    /// <summary>For what a caller would notice: lost work, and progress that must be under a second old.</summary>
    private static readonly TimeSpan ShortInterval = TimeSpan.FromMilliseconds(500);

    /// <summary>A younger round is likely to end, and so to report, before anyone looks.</summary>
    private static readonly TimeSpan YoungRound = TimeSpan.FromMilliseconds(200);

    /// <summary>Leaves most of the store's connections to calls and results.</summary>
    private const int MostStepsAtOnce = 8;

    private readonly ConcurrentDictionary<string, Task> steps = [];
    private bool wasConnected;

    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        if (!bus.IsDurable)
        {
            await outbox.MarkAllLostAsync(cancellationToken);
        }

        await base.StartAsync(cancellationToken);
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.WhenAll(
            RepeatAsync("listen for workers", ShortInterval, _ => ListenAsync(), stoppingToken),
            RepeatAsync("look for overdue work", ShortInterval, resender.SendLostAsync, stoppingToken),
            RepeatAsync("report progress", ShortInterval, ReportProgressAsync, stoppingToken),
            RepeatAsync("look for overdue jobs", Interval, StepInAsync, stoppingToken),
            RepeatAsync("count the backlog", Interval, backlog.CountAsync, stoppingToken),
            RepeatAsync("delete old jobs", Interval, ExpireAsync, stoppingToken)
        );

    private async Task RepeatAsync(
        string chore,
        TimeSpan interval,
        Func<CancellationToken, Task> action,
        CancellationToken stop
    )
    {
        using var timer = new PeriodicTimer(interval, clock);
        using var endLoop = stop.Register(timer.Dispose);
        var isFailing = false;
        do
        {
            try
            {
                await action(stop);
                isFailing = false;
            }
            catch (Exception error)
            {
                if (!isFailing && !stop.IsCancellationRequested)
                {
                    LogChoreFailed(chore, error.Message);
                }

                isFailing = true;
            }
        } while (await timer.WaitForNextTickAsync(CancellationToken.None));
    }

    private async Task ListenAsync()
    {
        var isConnected = bus.IsConnected;
        if (isConnected && !wasConnected)
        {
            await bus.AnnounceAsync(new Notice { RollCall = true });
        }

        wasConnected = isConnected;
        if (isConnected)
        {
            await hearing.CallAsync();
        }
    }

    private async Task StepInAsync(CancellationToken stop)
    {
        var due = (await jobs.FindDueAsync(stop)).ToLookup(job => job.State == JobState.Running, job => job.Name);
        foreach (var job in due[false])
        {
            finisher.Finish(job);
        }

        await StepEachAsync(due[true], runner.StopAsync, stop);
    }

    private async Task ReportProgressAsync(CancellationToken stop)
    {
        var behind = await jobs.FindUnreportedAsync(clock.GetUtcNow() - YoungRound, stop);
        await StepEachAsync(behind, runner.ReportProgressAsync, stop);
    }

    /// <summary>Takes a step for each job that is not still at its last one, and leaves slow steps to run on.</summary>
    private Task StepEachAsync(
        IEnumerable<string> names,
        Func<string, CancellationToken, Task> step,
        CancellationToken stop
    )
    {
        var options = new ParallelOptions { MaxDegreeOfParallelism = MostStepsAtOnce, CancellationToken = stop };
        return Parallel.ForEachAsync(names, options, async (job, _) =>
        {
            var ended = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            if (steps.TryAdd(job, ended.Task))
            {
                background.Run(job, stopping => StepAsync(job, ended, stopping));
                await ended
                    .Task.WaitAsync(ShortInterval, clock, stop)
                    .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        });

        async Task StepAsync(string job, TaskCompletionSource ended, CancellationToken stopping)
        {
            try
            {
                await step(job, stopping);
            }
            finally
            {
                steps.TryRemove(job, out _);
                ended.SetResult();
            }
        }
    }

    private async Task ExpireAsync(CancellationToken stop)
    {
        var expired = await jobs.ExpireAsync(clock.GetUtcNow() - settings.Retention, stop);
        if (expired > 0)
        {
            LogExpired(expired);
        }
    }

    [LoggerMessage(LogLevel.Information, "Deleted {Count} jobs that were past their retention")]
    private partial void LogExpired(int count);

    [LoggerMessage(LogLevel.Warning, "Could not {Chore}: {Cause}")]
    private partial void LogChoreFailed(string chore, string cause);
}
