using Google.Protobuf;
using Lineweave.Hosting.Bus;
using Lineweave.Queue.V1;
using Microsoft.Extensions.Logging;

namespace Lineweave.Hosting.Workers;

/// <summary>Solves a subproblem on the calling thread. On <paramref name="stop"/> it returns its best so far.</summary>
internal delegate ByteString SolveSubproblem(ByteString instance, ByteString subproblem, CancellationToken stop);

/// <summary>Turns a work item into its result.</summary>
internal sealed partial class Worker(SolveSubproblem solve, HostSettings settings, TimeProvider clock, ILogger<Worker> log)
{
    private static readonly TimeSpan LongestTimer = TimeSpan.FromDays(30);
    private readonly WorkerInfo identity = new() { Id = Guid.NewGuid().ToString("N"), Slots = settings.Slots };

    /// <exception cref="OperationCanceledException">The worker is shutting down, and the item must go back to its queue.</exception>
    public async Task<WorkResult> SolveAsync(WorkItem item, CancellationToken shutdown)
    {
        var key = item.Key;
        var result = new WorkResult { Key = key, Attempt = item.Attempt, Worker = identity };
        var started = clock.GetTimestamp();
        using var deadline = Deadline(item);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(shutdown, deadline.Token);
        try
        {
            // On a thread of its own, so that busy slots never starve the connection and the probes.
            result.Outcome = await Task.Factory.StartNew(
                () => solve(item.Instance, item.Subproblem, stop.Token), shutdown, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            MessageTooLargeException.ThrowIfTooLarge(result);
        }
        catch (Exception error) when (!shutdown.IsCancellationRequested)
        {
            LogFailed(error, key.Job, key.Round, key.Index);
            result.Failure = error.Message;
            return result;
        }

        // An outcome cut short by a shutdown looks like a whole one, and would change the design.
        shutdown.ThrowIfCancellationRequested();
        var milliseconds = (long)clock.GetElapsedTime(started).TotalMilliseconds;
        LogSolved(key.Job, key.Round, key.Index, milliseconds);
        return result;
    }

    private CancellationTokenSource Deadline(WorkItem item)
    {
        var left = item.Deadline?.ToDateTimeOffset() - clock.GetUtcNow() ?? TimeSpan.MaxValue;
        return left > LongestTimer
            ? new CancellationTokenSource()
            : new CancellationTokenSource(left > TimeSpan.Zero ? left : TimeSpan.Zero, clock);
    }

    [LoggerMessage(LogLevel.Information, "Solved subproblem {Job}/{Round}/{Index} in {Milliseconds} ms")]
    private partial void LogSolved(string job, int round, int index, long milliseconds);

    [LoggerMessage(LogLevel.Error, "Subproblem {Job}/{Round}/{Index} failed")]
    private partial void LogFailed(Exception error, string job, int round, int index);
}
