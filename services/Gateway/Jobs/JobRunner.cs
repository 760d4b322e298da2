using Lineweave.Gateway.Store;
using Lineweave.Mapping;

namespace Lineweave.Gateway.Jobs;

/// <summary>Moves jobs from round to round. Each step commits first, and only then sends or finishes.</summary>
internal sealed class JobRunner(
    JobStore jobs,
    Planners planners,
    WorkerCensus census,
    Backlog backlog,
    Dispatcher dispatcher,
    Finisher finisher,
    JobEndings endings,
    JobSignals signals
)
{
    /// <summary>What a round may lose to the bus and the store before the loss counts as waiting.</summary>
    private static readonly TimeSpan RoundTrip = TimeSpan.FromMilliseconds(150);

    /// <summary>
    /// Commits a transaction that settled a subproblem, together with what follows: more of its round, or the next.
    /// </summary>
    public async Task CarryOnAsync(JobTransaction transaction, JobPlanner planner)
    {
        var job = transaction.Job;
        var tally = await transaction.TallyAsync();
        var share = census.ShareOfOneOf(backlog.Jobs);
        var spent = job.Spent + TimeCharged(tally, share, elapsed: transaction.Now - job.RoundStartedAt);
        var isOutOfTime = transaction.Now >= job.HandInBy || spent >= planner.SolvingTime;

        var hasMoreToSend = tally.Held > 0 && !isOutOfTime;
        if (tally.Out > 0 || hasMoreToSend)
        {
            var room = share.Window - tally.Out;
            var released = hasMoreToSend && room > 0 ? await transaction.ReleaseAsync(room) : [];
            await transaction.CommitAsync();
            dispatcher.Send(job, released);
            return;
        }

        var (plan, outcomes) = await transaction.ReadRoundAsync();
        var next = isOutOfTime ? planner.Stop(plan, outcomes) : planner.Advance(plan, outcomes, spent, share.Slots);
        await CommitAsync(transaction, next, spent, share.Window);
    }

    /// <summary>Makes a running job finish with the outcomes that have arrived.</summary>
    public Task StopAsync(string job, CancellationToken cancellation) =>
        WhileRunningAsync(job, StopAsync, cancellation);

    /// <summary>
    /// Takes a step with the job locked, if it is still running. A step that the planner cannot take fails the job.
    /// </summary>
    public async Task WhileRunningAsync(
        string job,
        Func<JobTransaction, JobPlanner, Task> step,
        CancellationToken cancellation
    )
    {
        try
        {
            // Before the lock, because making a planner validates the whole problem.
            var planner = await planners.FindAsync(job, cancellation);
            if (planner is null)
            {
                return;
            }

            await using var transaction = await jobs.LockAsync(job, Durability.Repeatable, cancellation);
            if (transaction is { Job.State: JobState.Running })
            {
                await step(transaction, planner);
            }
        }
        catch (Exception defect) when (defect is not (StoreException or OperationCanceledException))
        {
            await endings.FailAsync(job, defect, cancellation);
        }
    }

    /// <summary>Acts on a round that is committed.</summary>
    public void FollowUp(Job job, IReadOnlyList<PendingWork> pending)
    {
        dispatcher.Send(job, pending);
        signals.Raise(job.Name);
        if (job.State == JobState.Finishing)
        {
            finisher.Finish(job.Name);
        }
    }

    /// <summary>
    /// How much of a time limit a round has used. A limit does not run while a job waits its turn, or a long batch
    /// would use it up in the queues.
    /// </summary>
    private static TimeSpan TimeCharged(RoundTally tally, Share share, TimeSpan elapsed)
    {
        var withoutWaiting = Max(tally.Longest, tally.Total / share.Slots) + RoundTrip;
        var charged = Min(withoutWaiting, elapsed);
        return Max(TimeSpan.Zero, charged);
    }

    private static TimeSpan Min(TimeSpan a, TimeSpan b) => a < b ? a : b;

    private static TimeSpan Max(TimeSpan a, TimeSpan b) => a > b ? a : b;

    private async Task StopAsync(JobTransaction transaction, JobPlanner planner)
    {
        var (plan, outcomes) = await transaction.ReadRoundAsync();
        var last = planner.Stop(plan, outcomes);
        await CommitAsync(transaction, last, transaction.Job.Spent, window: 0);
    }

    private async Task CommitAsync(JobTransaction transaction, PlannedRound round, TimeSpan spent, int window)
    {
        var pending = await transaction.BeginRoundAsync(round, spent, window);
        await transaction.CommitAsync();
        FollowUp(transaction.Job, pending);
    }
}
