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

    /// <summary>Commits a transaction that settled a subproblem, together with what follows: more of its round, or the next.</summary>
    public async Task CarryOnAsync(JobTransaction transaction, JobPlanner planner)
    {
        var (job, tally, share) = (transaction.Job, await transaction.TallyAsync(), census.ShareOfOneOf(backlog.Jobs));

        // A time limit does not run while a job waits its turn, or a long batch would use it up in the queues.
        var busy = Max(tally.Longest, tally.Total / share.Slots) + RoundTrip;
        var spent = job.Spent + Max(TimeSpan.Zero, Min(busy, transaction.Now - job.RoundStartedAt));
        var isOutOfTime = transaction.Now >= job.HandInBy || spent >= planner.SolvingTime;
        if (tally.Out > 0 || (tally.Held > 0 && !isOutOfTime))
        {
            var released =
                tally.Held > 0 && !isOutOfTime && tally.Out < share.Window
                    ? await transaction.ReleaseAsync(share.Window - tally.Out)
                    : [];
            await transaction.CommitAsync();
            dispatcher.Send(job, released);
            return;
        }

        var (plan, outcomes) = await transaction.ReadRoundAsync();
        await CommitAsync(
            transaction,
            isOutOfTime ? planner.Stop(plan, outcomes) : planner.Advance(plan, outcomes, spent, share.Slots),
            spent,
            share.Window
        );
    }

    /// <summary>Makes a running job finish with the outcomes that have arrived.</summary>
    public Task StopAsync(string job, CancellationToken cancellation) =>
        WhileRunningAsync(
            job,
            async (transaction, planner) =>
            {
                var (plan, outcomes) = await transaction.ReadRoundAsync();
                await CommitAsync(transaction, planner.Stop(plan, outcomes), transaction.Job.Spent, window: 0);
            },
            cancellation
        );

    /// <summary>Takes a step with the job locked, if it is still running. A step that the planner cannot take fails the job.</summary>
    public async Task WhileRunningAsync(
        string job,
        Func<JobTransaction, JobPlanner, Task> step,
        CancellationToken cancellation
    )
    {
        try
        {
            // Before the lock, because making a planner validates the whole problem.
            if (await planners.FindAsync(job, cancellation) is not { } planner)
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

    private static TimeSpan Min(TimeSpan a, TimeSpan b) => a < b ? a : b;

    private static TimeSpan Max(TimeSpan a, TimeSpan b) => a > b ? a : b;

    private async Task CommitAsync(JobTransaction transaction, PlannedRound round, TimeSpan spent, int window)
    {
        var pending = await transaction.BeginRoundAsync(round, spent, window);
        await transaction.CommitAsync();
        FollowUp(transaction.Job, pending);
    }
}
