using Lineweave.Gateway.Store;

namespace Lineweave.Gateway.Jobs;

/// <summary>Waits for a job's end, and stops the job on time.</summary>
internal sealed class JobWaiter(JobStore jobs, JobRunner runner, JobEndings endings, TimeProvider clock)
{
    // Only for a job that another gateway ends. One that ends here wakes its waiters at once.
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(200);

    /// <returns>The ended job, or null if there is no such job.</returns>
    public async Task<Job?> WaitAsync(string id, CancellationToken cancellation)
    {
        var ended = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        endings.Ended += Wake;
        try
        {
            while (true)
            {
                var job = await jobs.FindAsync(id, cancellation);
                if (job is null or { HasEnded: true })
                {
                    return job;
                }

                var untilStop = job.State == JobState.Running ? job.DueAt - clock.GetUtcNow() : null;
                if (untilStop <= TimeSpan.Zero)
                {
                    await runner.StopAsync(id, cancellation);
                    continue;
                }

                await ended.Task.WaitAsync(untilStop < PollInterval ? untilStop.Value : PollInterval, clock, cancellation)
                    .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                cancellation.ThrowIfCancellationRequested();
            }
        }
        finally
        {
            endings.Ended -= Wake;
        }

        void Wake(string job)
        {
            if (job == id)
            {
                ended.TrySetResult();
            }
        }
    }
}
