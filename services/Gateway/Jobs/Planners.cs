using Lineweave.Gateway.Store;
using Lineweave.Mapping;
using Microsoft.Extensions.Caching.Memory;

namespace Lineweave.Gateway.Jobs;

/// <summary>The planners of unfinished jobs. Only a cache: any gateway can make one again from the stored request.</summary>
internal sealed class Planners(JobStore jobs, IMemoryCache cache)
{
    private static readonly MemoryCacheEntryOptions WhileInUse = new() { SlidingExpiration = TimeSpan.FromMinutes(2) };

    public void Remember(string job, JobPlanner planner) => cache.Set(job, planner, WhileInUse);

    public void Forget(string job) => cache.Remove(job);

    /// <returns>Null if the job is unknown or is known to have ended.</returns>
    public async Task<JobPlanner?> FindAsync(string job, CancellationToken cancellation)
    {
        if (!cache.TryGetValue(job, out JobPlanner? planner) && await jobs.FindRequestAsync(job, cancellation) is { } request)
        {
            planner = JobPlanner.For(request.Problem, request.Options);
            Remember(job, planner);
        }

        return planner;
    }
}
