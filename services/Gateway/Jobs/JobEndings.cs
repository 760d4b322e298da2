using Grpc.Core;
using Lineweave.Gateway.Store;

namespace Lineweave.Gateway.Jobs;

/// <summary>Ends each job once, and tells those who wait in this process.</summary>
internal sealed partial class JobEndings(JobStore jobs, Planners planners, TimeProvider clock, ILogger<JobEndings> log)
{
    /// <summary>Raised with a job's id after its end is committed.</summary>
    public event Action<string>? Ended;

    public Task SucceedAsync(string job, CancellationToken cancellation) => EndAsync(job, null, cancellation);

    public Task FailAsync(string job, Status error, CancellationToken cancellation) => EndAsync(job, error, cancellation);

    /// <summary>For an error in planning or verifying. Both are pure, so trying again would fail again.</summary>
    public Task FailAsync(string job, Exception defect, CancellationToken cancellation)
    {
        LogDefect(defect, job);
        return EndAsync(job, new Status(StatusCode.Internal, $"Job {job} met a defect in Lineweave: {defect.Message}"), cancellation);
    }

    private async Task EndAsync(string job, Status? error, CancellationToken cancellation)
    {
        await using (var transaction = await jobs.LockAsync(job, cancellation))
        {
            if (transaction is { Job.HasEnded: false })
            {
                await transaction.EndAsync(error);
                await transaction.CommitAsync();
                var milliseconds = (long)(clock.GetUtcNow() - transaction.Job.CreatedAt).TotalMilliseconds;
                LogEnded(job, error?.StatusCode ?? StatusCode.OK, milliseconds);
            }
        }

        planners.Forget(job);
        Ended?.Invoke(job);
    }

    [LoggerMessage(LogLevel.Information, "Job {Job} ended with {Status} after {Milliseconds} ms")]
    private partial void LogEnded(string job, StatusCode status, long milliseconds);

    [LoggerMessage(LogLevel.Error, "Job {Job} cannot go on")]
    private partial void LogDefect(Exception error, string job);
}
