using Lineweave.Gateway.Store;
using Lineweave.Hosting.Bus;

namespace Lineweave.Gateway.Jobs;

/// <summary>Picks up whatever is overdue because a message or a gateway was lost. A job that goes well never waits for it.</summary>
internal sealed partial class Sweeper(
    JobStore jobs, Outbox outbox, IWorkSender sender, JobRunner runner, Dispatcher dispatcher, Finisher finisher,
    TimeProvider clock, ILogger<Sweeper> log) : BackgroundService
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        if (!sender.IsDurable)
        {
            await outbox.MarkAllLostAsync(cancellationToken);
        }

        await base.StartAsync(cancellationToken);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Interval, clock);
        using var endLoop = stoppingToken.Register(timer.Dispose);
        while (await timer.WaitForNextTickAsync(CancellationToken.None))
        {
            try
            {
                await SweepAsync(stoppingToken);
            }
            catch (Exception error)
            {
                if (!stoppingToken.IsCancellationRequested)
                {
                    LogSweepFailed(error);
                }
            }
        }
    }

    private async Task SweepAsync(CancellationToken stop)
    {
        foreach (var job in await jobs.FindDueAsync(stop))
        {
            if (job.State == JobState.Running)
            {
                await runner.StopAsync(job.Id, stop);
            }
            else
            {
                finisher.Finish(job.Id);
            }
        }

        foreach (var overdue in (await outbox.ClaimDueAsync(stop)).GroupBy(work => work.Job))
        {
            if (await jobs.FindAsync(overdue.Key, stop) is { } job)
            {
                var pending = overdue.ToList();
                LogSendingAgain(pending.Count, job.Id);
                dispatcher.Send(job, pending);
            }
        }
    }

    [LoggerMessage(LogLevel.Information, "Sending {Count} overdue subproblems of job {Job} again")]
    private partial void LogSendingAgain(int count, string job);

    [LoggerMessage(LogLevel.Warning, "Could not look for overdue work")]
    private partial void LogSweepFailed(Exception error);
}
