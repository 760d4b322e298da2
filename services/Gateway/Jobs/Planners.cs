using Lineweave.Gateway.Store;
using Lineweave.Mapping;
using Microsoft.Extensions.Caching.Memory;

namespace Lineweave.Gateway.Jobs;

/// <summary>
/// The planners of unfinished jobs. Only a cache: any gateway can make one again from the stored request.
/// </summary>
internal sealed class Planners(JobStore jobs) : IDisposable
{
    // About four of the largest problems.
    private const long MostSize = 1_200_000;

    /// <summary>No planner counts for more than this, so that even a huge one is kept.</summary>
    private const long MostSizeOfOne = MostSize / 2;

    /// <summary>The share of a full cache that is dropped to make room.</summary>
    private const double EvictedShare = 0.3;

    /// <summary>How long an unused planner is kept, as when another gateway has ended its job.</summary>
    private static readonly TimeSpan KeptIdle = TimeSpan.FromMinutes(2);

    private readonly MemoryCache cache = new(
        new MemoryCacheOptions { SizeLimit = MostSize, CompactionPercentage = EvictedShare }
    );

    public void Remember(string job, JobPlanner planner)
    {
        var size = Math.Min(planner.Size, MostSizeOfOne);
        cache.Set(job, planner, new MemoryCacheEntryOptions { SlidingExpiration = KeptIdle, Size = size });
    }

    public void Forget(string job) => cache.Remove(job);

    /// <returns>Null if the job is unknown or is known to have ended.</returns>
    public async Task<JobPlanner?> FindAsync(string job, CancellationToken cancellation)
    {
        if (cache.TryGetValue(job, out JobPlanner? cached))
        {
            return cached;
        }

        var stored = await jobs.FindAsync(job, cancellation);
        if (stored is null || stored.HasEnded)
        {
            return null;
        }

        var request = await jobs.FindRequestAsync(job, cancellation);
        if (request is null)
        {
            return null;
        }

        var planner = JobPlanner.For(request.Problem, request.Options);
        Remember(job, planner);
        return planner;
    }

    public void Dispose() => cache.Dispose();
}
