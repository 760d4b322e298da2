using Lineweave.Gateway.Store;
using Lineweave.Hosting;
using Lineweave.Hosting.Bus;
using Lineweave.Queue.V1;

namespace Lineweave.Gateway.Jobs;

/// <summary>
/// Picks up whatever is overdue because a message or a gateway was lost. A job that goes well never waits for it.
/// </summary>
internal sealed partial class Sweeper(
    JobStore jobs,
    Outbox outbox,
    IWorkSender bus,
    JobRunner runner,
    Dispatcher dispatcher,
    Finisher finisher,
    Backlog backlog,
    GatewaySettings settings,
    TimeProvider clock,
    ILogger<Sweeper> log
) : BackgroundService
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private bool wasConnected;

    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        if (!bus.IsDurable)
        {
            await outbox.MarkAllLostAsync(cancellationToken);
        }

        await base.StartAsync(cancellationToken);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Interval, clock);
        using var endLoop = stoppingToken.Register(timer.Dispose);
        do
        {
            try
            {
                await SweepAsync(stoppingToken);
            }
            catch (Exception error)
            {
                if (!stoppingToken.IsCancellationRequested)
                {
                    LogSweepFailed(error.Message);
                }
            }
        } while (await timer.WaitForNextTickAsync(CancellationToken.None));
    }

    private async Task SweepAsync(CancellationToken stop)
    {
        var isConnected = bus.IsConnected;
        if (isConnected && !wasConnected)
        {
            await bus.AnnounceAsync(new Notice { RollCall = true });
        }

        wasConnected = isConnected;

        await backlog.CountAsync(stop);
        foreach (var job in await jobs.FindDueAsync(stop))
        {
            if (job.State == JobState.Running)
            {
                await runner.StopAsync(job.Name, stop);
            }
            else
            {
                finisher.Finish(job.Name);
            }
        }

        if (isConnected)
        {
            await SendOverdueAsync(stop);
        }

        var expired = await jobs.ExpireAsync(clock.GetUtcNow() - settings.Retention, stop);
        if (expired > 0)
        {
            LogExpired(expired);
        }
    }

    private async Task SendOverdueAsync(CancellationToken stop)
    {
        var claimed = await outbox.ClaimDueAsync(stop);
        foreach (var overdue in claimed.GroupBy(work => work.Job))
        {
            var job = await jobs.FindAsync(overdue.Key, stop);
            if (job is not null)
            {
                var pending = overdue.ToList();
                LogSendingAgain(pending.Count, job.Name);
                Instruments.Retries.Add(pending.Count, KeyValuePair.Create<string, object?>("cause", "overdue"));
                dispatcher.Send(job, pending);
            }
        }
    }

    [LoggerMessage(LogLevel.Information, "Sending {Count} overdue subproblems of job {Job} again")]
    private partial void LogSendingAgain(int count, string job);

    [LoggerMessage(LogLevel.Information, "Deleted {Count} jobs that were past their retention")]
    private partial void LogExpired(int count);

    [LoggerMessage(LogLevel.Warning, "Could not look for overdue work: {Cause}")]
    private partial void LogSweepFailed(string cause);
}
