using Lineweave.Gateway.Store;
using Lineweave.Hosting;
using Lineweave.Hosting.Bus;

namespace Lineweave.Gateway.Jobs;

/// <summary>Sends lost subproblems again, and says which workers have fallen silent.</summary>
internal sealed partial class Resender(
    JobStore jobs,
    Outbox outbox,
    WorkerCensus census,
    LostWork lostWork,
    Dispatcher dispatcher,
    IWorkSender bus,
    TimeProvider clock,
    ILogger<Resender> log
)
{
    /// <summary>Bounds what one sweep loads and sends.</summary>
    private const int MostAtOnce = 256;

    public async Task SendLostAsync(CancellationToken stop)
    {
        foreach (var (worker, seenAt) in census.RemoveSilent())
        {
            var silence = clock.GetUtcNow() - seenAt;
            LogSilent(worker.Id, worker.Hands?.Process ?? "an older release", (int)silence.TotalSeconds);
        }

        if (!bus.IsConnected)
        {
            return;
        }

        var lost = lostWork.FindAmong(await jobs.FindOutAsync(stop));
        if (lost.Count == 0)
        {
            return;
        }

        var claimed = await outbox.ClaimAsync(lost.Take(MostAtOnce), stop);
        foreach (var own in claimed.GroupBy(work => work.Job))
        {
            if (await jobs.FindAsync(own.Key, stop) is { } job)
            {
                var pending = own.ToList();
                LogSendingAgain(pending.Count, job.Name);
                Instruments.Retries.Add(pending.Count, KeyValuePair.Create<string, object?>("cause", "overdue"));
                dispatcher.Send(job, pending);
            }
        }
    }

    [LoggerMessage(
        LogLevel.Warning,
        "Worker {Worker} ({Process}) has been silent for {Seconds} s; its subproblems go to other workers"
    )]
    private partial void LogSilent(string worker, string process, int seconds);

    [LoggerMessage(LogLevel.Information, "Sending {Count} overdue subproblems of job {Job} again")]
    private partial void LogSendingAgain(int count, string job);
}
