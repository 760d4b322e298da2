using Lineweave.Gateway.Store;
using Lineweave.Hosting;
using Lineweave.Hosting.Bus;
using Lineweave.Mapping;
using Lineweave.Queue.V1;

namespace Lineweave.Gateway.Jobs;

/// <summary>
/// Takes the workers' results. The first outcome for a key is kept, and any later one changes nothing.
/// </summary>
internal sealed partial class Collector(
    JobRunner runner,
    Dispatcher dispatcher,
    Scheduler scheduler,
    LostWork lostWork,
    ILogger<Collector> log
) : IWorkResultHandler
{
    /// <summary>A subproblem that has failed so often is set aside, and its job goes on without it.</summary>
    private const int MostAttempts = 3;

    public Task HandleAsync(WorkResult result, CancellationToken cancellation) =>
        runner.WhileRunningAsync(
            result.Key.Job,
            (transaction, planner) => CollectAsync(result, transaction, planner),
            cancellation
        );

    private async Task CollectAsync(WorkResult result, JobTransaction transaction, JobPlanner planner)
    {
        var work = await transaction.FindPendingAsync(result.Key);
        if (work is null)
        {
            return;
        }

        if (!result.HasOutcome)
        {
            var isAlreadyCounted = result.Attempt != work.Failures;
            if (isAlreadyCounted)
            {
                return;
            }

            // The broker has already made all the attempts at a dead letter.
            var attempts = result.Failure == DeadLetter.Failure ? MostAttempts : work.Failures + 1;
            LogFailed(work.Job, work.Round, work.Index, attempts, MostAttempts, result.Failure);
            if (attempts < MostAttempts)
            {
                await RetryAsync(transaction, work);
                return;
            }
        }

        var outcome = result.HasOutcome ? result.Outcome : null;
        var solveTime = result.SolveTime?.ToTimeSpan() ?? TimeSpan.Zero;
        await transaction.SettleAsync(work, outcome, solveTime);
        await transaction.ChargeAsync(solveTime);
        if (result.HasOutcome)
        {
            NoteSolved(transaction, work, solveTime);
        }

        await runner.CarryOnAsync(transaction, planner);
    }

    private void NoteSolved(JobTransaction transaction, PendingWork work, TimeSpan solveTime)
    {
        scheduler.Charge(transaction.Job.Owner, work.Worker, solveTime);
        if (work.QueuedAt is { } queuedAt)
        {
            lostWork.NoteDrained(work.Worker, queuedAt);
        }

        var wait = transaction.Now - transaction.Job.RoundStartedAt - solveTime;
        Instruments.QueueWaitSeconds.Record(Math.Max(0, wait.TotalSeconds), Instruments.Tag(work.Worker));
    }

    private async Task RetryAsync(JobTransaction transaction, PendingWork work)
    {
        var again = await transaction.CountFailureAsync(work);
        await transaction.CommitAsync();
        Instruments.Retries.Add(1, KeyValuePair.Create<string, object?>("cause", "failed"));
        dispatcher.Send(transaction.Job, [again]);
    }

    [LoggerMessage(
        LogLevel.Warning,
        "Subproblem {Job}/{Round}/{Index} failed on attempt {Attempt} of {Attempts}: {Failure}"
    )]
    private partial void LogFailed(string job, int round, int index, int attempt, int attempts, string failure);
}
