using Lineweave.Gateway.Store;
using Lineweave.Mapping;
using Microsoft.Extensions.Caching.Memory;

namespace Lineweave.Gateway.Jobs;

/// <summary>The planners of unfinished jobs. Only a cache: any gateway can make one again from the stored request.</summary>
internal sealed class Planners(JobStore jobs) : IDisposable
{
    // About four of the largest problems.
    private const long MostSize = 1_200_000;

    private readonly MemoryCache cache = new(
        new MemoryCacheOptions { SizeLimit = MostSize, CompactionPercentage = 0.3 }
    );

    public void Remember(string job, JobPlanner planner) =>
        cache.Set(
            job,
            planner,
            new MemoryCacheEntryOptions
            {
                SlidingExpiration = TimeSpan.FromMinutes(2),
                Size = Math.Min(planner.Size, MostSize / 2),
            }
        );

    public void Forget(string job) => cache.Remove(job);

    /// <returns>Null if the job is unknown or is known to have ended.</returns>
    public async Task<JobPlanner?> FindAsync(string job, CancellationToken cancellation)
    {
        if (
            !cache.TryGetValue(job, out JobPlanner? planner)
            && await jobs.FindAsync(job, cancellation) is { HasEnded: false }
            && await jobs.FindRequestAsync(job, cancellation) is { } request
        )
        {
            planner = JobPlanner.For(request.Problem, request.Options);
            Remember(job, planner);
        }

        return planner;
    }

    public void Dispose() => cache.Dispose();
}
