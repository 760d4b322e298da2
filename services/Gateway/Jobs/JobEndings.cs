using Grpc.Core;
using Lineweave.Gateway.Store;
using Lineweave.Hosting;
using Lineweave.Hosting.Bus;
using Lineweave.Queue.V1;

namespace Lineweave.Gateway.Jobs;

/// <summary>The ways in which a job comes to an end. Each job ends once.</summary>
internal sealed partial class JobEndings(
    JobStore jobs,
    Planners planners,
    JobSignals signals,
    IWorkSender bus,
    BackgroundTasks background,
    ILogger<JobEndings> log
)
{
    /// <summary>How long the workers of a cancelled job have to hand in their best.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    public Task SucceedAsync(string job, CancellationToken cancellation) => EndAsync(job, null, cancellation);

    public Task FailAsync(string job, Status error, CancellationToken cancellation) =>
        EndAsync(job, error, cancellation);

    /// <summary>For an error in planning or verifying. Both are pure, so trying again would fail again.</summary>
    public Task FailAsync(string job, Exception defect, CancellationToken cancellation)
    {
        LogDefect(defect, job);
        return EndAsync(
            job,
            new Status(StatusCode.Internal, $"Job {job} met a defect in Lineweave: {defect.Message}"),
            cancellation
        );
    }

    /// <summary>Makes the round under way a running job's last, and hurries it.</summary>
    public async Task CancelAsync(string job, CancellationToken cancellation)
    {
        await using var transaction = await jobs.LockAsync(job, Durability.Flushed, cancellation);
        if (transaction is { Job: { State: JobState.Running, IsCancelled: false } running })
        {
            await CallInAsync(transaction, running with { IsCancelled = true }, stopAt: transaction.Now + Grace);
            LogCancelled(job);
        }
    }

    /// <summary>The same for a call's deadline: the job goes on without the workers that are late.</summary>
    public async Task HurryAsync(string job, DateTimeOffset stopAt, CancellationToken cancellation)
    {
        await using var transaction = await jobs.LockAsync(job, Durability.Flushed, cancellation);
        if (transaction is { Job: { State: JobState.Running } running })
        {
            await CallInAsync(transaction, running, stopAt);
        }
    }

    public async Task DeleteAsync(string job, CancellationToken cancellation)
    {
        await using var transaction = await jobs.LockAsync(job, Durability.Flushed, cancellation);
        if (transaction is not null)
        {
            await transaction.DeleteAsync();
            await transaction.CommitAsync();
            planners.Forget(job);
            LogDeleted(job);
            Announce(job, stopsWork: !transaction.Job.HasEnded);
        }
    }

    /// <summary>Has the workers hand in their best at once.</summary>
    private async Task CallInAsync(JobTransaction transaction, Job running, DateTimeOffset stopAt)
    {
        var dueAt = running.DueAt < stopAt ? running.DueAt : stopAt;
        await transaction.SaveAsync(running with { HandInBy = transaction.Now, DueAt = dueAt });
        await transaction.CommitAsync();
        Announce(running.Name, stopsWork: true);
    }

    private async Task EndAsync(string job, Status? error, CancellationToken cancellation)
    {
        await using var transaction = await jobs.LockAsync(job, Durability.Flushed, cancellation);
        if (transaction is { Job.HasEnded: false })
        {
            await transaction.EndAsync(error);
            await transaction.CommitAsync();
            Announce(job, stopsWork: error is not null);
            var duration = transaction.Now - transaction.Job.CreatedAt;
            var outcome = KeyValuePair.Create<string, object?>("outcome", OutcomeOf(transaction.Job));
            Instruments.JobSeconds.Record(duration.TotalSeconds, outcome);
            LogEnded(job, error?.StatusCode ?? StatusCode.OK, (long)duration.TotalMilliseconds);
        }

        planners.Forget(job);
    }

    private static string OutcomeOf(Job ended) =>
        ended switch
        {
            { State: JobState.Failed } => "failed",
            { IsCancelled: true } => "cancelled",
            _ => "done",
        };

    private void Announce(string job, bool stopsWork)
    {
        signals.Raise(job);
        if (stopsWork)
        {
            background.Run(job, _ => bus.AnnounceAsync(new Notice { StoppedJob = job }));
        }
    }

    [LoggerMessage(LogLevel.Information, "Job {Job} ended with {Status} after {Milliseconds} ms")]
    private partial void LogEnded(string job, StatusCode status, long milliseconds);

    [LoggerMessage(LogLevel.Information, "Job {Job} was cancelled")]
    private partial void LogCancelled(string job);

    [LoggerMessage(LogLevel.Information, "Job {Job} was deleted")]
    private partial void LogDeleted(string job);

    [LoggerMessage(LogLevel.Error, "Job {Job} cannot go on")]
    private partial void LogDefect(Exception error, string job);
}
