using Lineweave.Core;
using Lineweave.Gateway.Store;
using Lineweave.Mapping;

namespace Lineweave.Gateway.Jobs;

/// <summary>Moves jobs from round to round. Each step commits first, and only then sends or finishes.</summary>
internal sealed class JobRunner(
    JobStore jobs,
    Planners planners,
    WorkerCensus census,
    Backlog backlog,
    Scheduler scheduler,
    Dispatcher dispatcher,
    Finisher finisher,
    JobEndings endings,
    JobSignals signals
)
{
    /// <summary>What a round may lose to the bus and the store before the loss counts as waiting.</summary>
    private static readonly TimeSpan RoundTrip = TimeSpan.FromMilliseconds(150);

    /// <summary>While jobs outnumber the slots, a short round is charged this share of its time for that.</summary>
    private const double RoundTripShare = 0.075;

    private readonly JobGates gates = new();

    /// <summary>Commits a transaction that settled a subproblem, with the next round if that was the last.</summary>
    public async Task CarryOnAsync(JobTransaction transaction, JobPlanner planner)
    {
        var job = transaction.Job;
        var tally = await transaction.TallyAsync();
        var slots = census.ShareOfOneOf(backlog.Jobs);
        var spent = job.Spent + TimeCharged(tally, slots, elapsed: transaction.Now - job.RoundStartedAt);
        var isOutOfTime = transaction.Now >= job.HandInBy || spent >= planner.SolvingTime || tally.Dropped > 0;

        var hasMoreToSend = tally.Held > 0 && !isOutOfTime;
        if (tally.Out > 0 || hasMoreToSend)
        {
            if (isOutOfTime && tally.Held > 0)
            {
                await transaction.DropHeldAsync();
            }

            await transaction.CommitAsync();
            scheduler.Wake();
            return;
        }

        var (plan, outcomes) = await transaction.ReadRoundAsync();
        var next = isOutOfTime ? planner.Stop(plan, outcomes) : planner.Advance(plan, outcomes, spent, slots);
        await CommitAsync(transaction, next, spent);
    }

    /// <summary>Makes a running job finish with the outcomes that have arrived, unless it is locked just now.</summary>
    public Task StopAsync(string job, CancellationToken cancellation) =>
        StepAsync(job, jobs.TryLockAsync, StopAsync, cancellation);

    /// <summary>Takes the outcomes that have arrived into a job's progress, unless it is locked just now.</summary>
    public Task ReportProgressAsync(string job, CancellationToken cancellation) =>
        StepAsync(job, jobs.TryLockAsync, ReportProgressAsync, cancellation);

    /// <summary>
    /// Takes a step with the job locked, if it is still running. A step that the planner cannot take fails the job.
    /// </summary>
    public Task WhileRunningAsync(
        string job,
        Func<JobTransaction, JobPlanner, Task> step,
        CancellationToken cancellation
    ) => gates.InTurnAsync(job, () => StepAsync(job, jobs.LockAsync, step, cancellation));

    /// <summary>Acts on a round that is committed.</summary>
    public void FollowUp(Job job, IReadOnlyList<PendingWork> pending)
    {
        dispatcher.Send(job, pending);
        scheduler.Wake();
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
    private TimeSpan TimeCharged(RoundTally tally, int slots, TimeSpan elapsed)
    {
        var solving = Max(tally.Longest, tally.Total / slots);
        var charged = Max(TimeSpan.Zero, Min(solving + RoundTrip, elapsed));
        if (backlog.Jobs <= census.SlotsOf(WorkerKind.Decomposition))
        {
            return charged;
        }

        // A job that keeps its slot from round to round pays for the trip like those that wait in between.
        return Max(charged, solving + Min(RoundTrip, solving * RoundTripShare));
    }

    private static TimeSpan Min(TimeSpan a, TimeSpan b) => a < b ? a : b;

    private static TimeSpan Max(TimeSpan a, TimeSpan b) => a > b ? a : b;

    private async Task StepAsync(
        string job,
        Func<string, Durability, CancellationToken, Task<JobTransaction?>> takeLock,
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

            await using var transaction = await takeLock(job, Durability.Repeatable, cancellation);
            if (transaction is { Job.State: JobState.Running })
            {
                await step(transaction, planner);
            }
        }
        catch (Exception defect)
            when (defect is not (StoreException or OperationCanceledException or OutOfMemoryException))
        {
            await endings.FailAsync(job, defect, cancellation);
        }
    }

    private async Task ReportProgressAsync(JobTransaction transaction, JobPlanner planner)
    {
        var (plan, outcomes) = await transaction.ReadRoundAsync();
        var arrived = outcomes.Count(outcome => outcome is not null);
        await transaction.ReportAsync(planner.ProgressOf(plan, outcomes), arrived);
        await transaction.CommitAsync();
        signals.Raise(transaction.Job.Name);
    }

    private async Task StopAsync(JobTransaction transaction, JobPlanner planner)
    {
        var (plan, outcomes) = await transaction.ReadRoundAsync();
        var last = planner.Stop(plan, outcomes);
        await CommitAsync(transaction, last, transaction.Job.Spent);
    }

    private async Task CommitAsync(JobTransaction transaction, PlannedRound round, TimeSpan spent)
    {
        var pending = await transaction.BeginRoundAsync(round, spent, scheduler.RoomAlone);
        await transaction.CommitAsync();
        FollowUp(transaction.Job, pending);
    }
}
