using System.Runtime.CompilerServices;
using System.Threading.Channels;
using Lineweave.Gateway.Store;

namespace Lineweave.Gateway.Jobs;

/// <summary>Follows a job to its end, and stops it on time. It rides out an outage of the store.</summary>
internal sealed class JobWatcher(JobStore jobs, JobRunner runner, JobSignals signals, TimeProvider clock)
{
    // Only for what other gateways do. A change that is made here wakes the watchers at once.
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(200);

    // A job goes ahead of its caller's others for as long as its lease is renewed. One that ends at once needs none.
    private static readonly TimeSpan AwaitedLease = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan RenewalInterval = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan FirstLeaseAfter = TimeSpan.FromMilliseconds(150);

    /// <summary>
    /// The job as given, and then again at every change and every so often. It ends early if the job is deleted.
    /// </summary>
    public async IAsyncEnumerable<Job> WatchAsync(Job start, [EnumeratorCancellation] CancellationToken cancellation)
    {
        var changes = Channel.CreateBounded<bool>(1);
        signals.Changed += Wake;
        try
        {
            // The job may have changed before we were listening.
            Wake(start.Name);
            var job = start;
            var started = clock.GetTimestamp();
            var renewAfter = FirstLeaseAfter;
            while (job is not null)
            {
                yield return job;
                if (job.HasEnded)
                {
                    break;
                }

                var waited = clock.GetElapsedTime(started);
                if (waited >= renewAfter && await TryMarkAwaitedAsync(job, cancellation))
                {
                    renewAfter = waited + RenewalInterval;
                }

                job = await NextAsync(job, changes.Reader, cancellation);
            }
        }
        finally
        {
            signals.Changed -= Wake;
        }

        void Wake(string name)
        {
            if (name == start.Name)
            {
                changes.Writer.TryWrite(true);
            }
        }
    }

    /// <returns>The ended job, or null if it was deleted.</returns>
    public async Task<Job?> WaitAsync(Job job, CancellationToken cancellation) =>
        await WatchAsync(job, cancellation).FirstOrDefaultAsync(seen => seen.HasEnded, cancellation);

    private async Task<bool> TryMarkAwaitedAsync(Job job, CancellationToken cancellation)
    {
        try
        {
            return job.State == JobState.Running
                && await jobs.TryMarkAwaitedAsync(job.Name, AwaitedLease, cancellation);
        }
        catch (StoreException)
        {
            return false;
        }
    }

    private async Task<Job?> NextAsync(Job job, ChannelReader<bool> changes, CancellationToken cancellation)
    {
        using var poll = new CancellationTokenSource(TimeToNextLook(job), clock);
        Task change = changes.ReadAsync(poll.Token).AsTask();
        await change.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancellation.ThrowIfCancellationRequested();
        try
        {
            if (job.State == JobState.Running && job.DueAt <= clock.GetUtcNow())
            {
                await runner.StopAsync(job.Name, cancellation);
            }

            return await jobs.FindAsync(job.Name, cancellation);
        }
        catch (StoreException)
        {
            return job;
        }
    }

    private TimeSpan TimeToNextLook(Job job)
    {
        if (job.State != JobState.Running || job.DueAt is not { } stopAt)
        {
            return PollInterval;
        }

        var untilStop = stopAt - clock.GetUtcNow();
        var stopsBeforeNextPoll = untilStop > TimeSpan.Zero && untilStop < PollInterval;
        return stopsBeforeNextPoll ? untilStop : PollInterval;
    }
}
