using System.Diagnostics;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Lineweave.Core;
using Lineweave.Queue.V1;
using Microsoft.Extensions.Logging;

namespace Lineweave.Hosting.Workers;

/// <summary>Solves a subproblem on the calling thread. On <paramref name="stop"/> it returns its best so far.</summary>
internal delegate ByteString SolveSubproblem(ByteString instance, ByteString subproblem, CancellationToken stop);

/// <summary>Turns a work item into its result.</summary>
internal sealed partial class Worker(
    SolveSubproblem solve,
    StoppedJobs stoppedJobs,
    WorkInHand inHand,
    TimeProvider clock,
    ILogger<Worker> log
)
{
    /// <summary>Stands for no limit. A timer cannot be set much further ahead.</summary>
    private static readonly TimeSpan LongestTimer = TimeSpan.FromDays(30);

    /// <exception cref="OperationCanceledException">
    /// The worker is shutting down, and the item must go back to its queue.
    /// </exception>
    public async Task<WorkResult> SolveAsync(WorkerKind kind, WorkItem item, CancellationToken shutdown)
    {
        var key = item.Key;
        using var taken = inHand.Take(kind, item);
        var result = new WorkResult { Key = key, Attempt = item.Attempt };
        var started = clock.GetTimestamp();
        using var span = Instruments
            .Source.StartActivity("solve subproblem")
            ?.SetTag("lineweave.job", key.Job)
            .SetTag("lineweave.round", key.Round);
        using var deadline = Deadline(item);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(shutdown, deadline.Token);
        stoppedJobs.Watch(key.Job, stop);
        try
        {
            // On a thread of its own, so that busy slots never starve the connection and the probes.
            result.Outcome = await Task.Factory.StartNew(
                () => solve(item.Instance, item.Subproblem, stop.Token),
                shutdown,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        }
        catch (Exception error) when (!shutdown.IsCancellationRequested)
        {
            LogFailed(error, key.Job, key.Round, key.Index);
            span?.SetStatus(ActivityStatusCode.Error);
            result.Failure = error.Message;
            return result;
        }
        finally
        {
            stoppedJobs.Unwatch(stop);
        }

        // An outcome cut short by a shutdown looks like a whole one, and would change the design.
        shutdown.ThrowIfCancellationRequested();
        inHand.NoteAnswered(key);
        var elapsed = clock.GetElapsedTime(started);
        result.SolveTime = elapsed.ToDuration();
        Instruments.SubproblemSeconds.Record(elapsed.TotalSeconds, Instruments.Tag(kind));
        var milliseconds = (long)elapsed.TotalMilliseconds;
        var manner = stop.IsCancellationRequested ? "cut short" : "whole";
        LogSolved(key.Job, key.Round, key.Index, milliseconds, manner);
        return result;
    }

    private CancellationTokenSource Deadline(WorkItem item)
    {
        var untilDeadline = item.Deadline?.ToDateTimeOffset() - clock.GetUtcNow();
        var timeLeft = item.TimeLeft?.ToTimeSpan();
        TimeSpan[] limits = [untilDeadline ?? LongestTimer, timeLeft ?? LongestTimer, LongestTimer];
        var shortest = limits.Min();
        return new CancellationTokenSource(shortest > TimeSpan.Zero ? shortest : TimeSpan.Zero, clock);
    }

    [LoggerMessage(LogLevel.Information, "Solved subproblem {Job}/{Round}/{Index} in {Milliseconds} ms, {Manner}")]
    private partial void LogSolved(string job, int round, int index, long milliseconds, string manner);

    [LoggerMessage(LogLevel.Error, "Subproblem {Job}/{Round}/{Index} failed")]
    private partial void LogFailed(Exception error, string job, int round, int index);
}
