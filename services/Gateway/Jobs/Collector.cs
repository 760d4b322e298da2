using Lineweave.Gateway.Store;
using Lineweave.Hosting;
using Lineweave.Hosting.Bus;
using Lineweave.Queue.V1;

namespace Lineweave.Gateway.Jobs;

/// <summary>Takes the workers' results. The first outcome for a key is kept, and any later one changes nothing.</summary>
internal sealed partial class Collector(JobRunner runner, Dispatcher dispatcher, ILogger<Collector> log)
    : IWorkResultHandler
{
    private const int MostAttempts = 3;

    public Task HandleAsync(WorkResult result, CancellationToken cancellation) =>
        runner.WhileRunningAsync(
            result.Key.Job,
            async (transaction, planner) =>
            {
                var failed = !result.HasOutcome;
                if (
                    await transaction.FindPendingAsync(result.Key) is not { } work
                    || (failed && result.Attempt != work.Failures)
                )
                {
                    return;
                }

                if (failed)
                {
                    LogFailed(work.Job, work.Round, work.Index, work.Failures + 1, MostAttempts, result.Failure);
                    if (work.Failures + 1 < MostAttempts)
                    {
                        await RetryAsync(transaction, work);
                        return;
                    }
                }

                await transaction.SettleAsync(
                    work,
                    failed ? null : result.Outcome,
                    result.SolveTime?.ToTimeSpan() ?? TimeSpan.Zero
                );
                await runner.CarryOnAsync(transaction, planner);
            },
            cancellation
        );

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
