using System.Diagnostics;
using Lineweave.Gateway.Store;
using Lineweave.Hosting;
using Lineweave.Hosting.Bus;

namespace Lineweave.Gateway.Jobs;

/// <summary>Sends committed subproblems to the workers.</summary>
internal sealed partial class Dispatcher(
    IWorkSender sender,
    Outbox outbox,
    Planners planners,
    BackgroundTasks background,
    TimeProvider clock,
    ILogger<Dispatcher> log
)
{
    // Each carries the whole instance, so this bounds the memory of a wide round.
    private const int SendsAtOnce = 16;

    /// <summary>Starts sending subproblems whose lease this gateway holds.</summary>
    public void Send(Job job, IReadOnlyList<PendingWork> pending)
    {
        if (pending.Count > 0)
        {
            background.Run(job.Name, stop => TrySendAsync(job, pending, stop));
        }
    }

    private async Task TrySendAsync(Job job, IReadOnlyList<PendingWork> pending, CancellationToken stop)
    {
        ActivityContext.TryParse(job.Trace, null, out var accepting);
        using var span = Instruments.Source.StartActivity("send round", ActivityKind.Internal, accepting);
        span?.SetTag("lineweave.job", job.Name);
        try
        {
            await SendAsync(job, pending, stop);
        }
        catch (OperationCanceledException) when (!stop.IsCancellationRequested)
        {
            LogBrokerAway(job.Name);
        }
    }

    private async Task SendAsync(Job job, IReadOnlyList<PendingWork> pending, CancellationToken stop)
    {
        var planner = await planners.FindAsync(job.Name, stop);
        if (planner is null)
        {
            return;
        }

        foreach (var batch in pending.Chunk(SendsAtOnce))
        {
            // A send waits for as long as the broker is away. Giving up with the lease keeps them from piling up.
            using var lease = new CancellationTokenSource(Outbox.SendLease, clock);
            using var giveUp = CancellationTokenSource.CreateLinkedTokenSource(stop, lease.Token);
            var sends = batch.Select(work =>
                sender.SendAsync(work.Worker, WorkItems.For(job, planner, work), giveUp.Token)
            );
            await Task.WhenAll(sends);
            await outbox.MarkSentAsync(batch, stop);
        }
    }

    [LoggerMessage(LogLevel.Warning, "The broker has not taken the subproblems of job {Job}; they will be sent again")]
    private partial void LogBrokerAway(string job);
}
