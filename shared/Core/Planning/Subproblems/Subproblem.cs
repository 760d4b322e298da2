using Lineweave.Core.Methods.Bounds;
using Lineweave.Core.Methods.Exact;
using Lineweave.Core.Methods.Search;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Routing.Capacity;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Planning.Subproblems;

/// <summary>A piece of a job that a worker solves from the instance alone, in seconds, and with the same result each time.</summary>
internal abstract record Subproblem
{
    public abstract WorkerKind Worker { get; }

    /// <summary>Once stopped, hands in what it has, which may be nothing.</summary>
    public Outcome Run(Workbench bench)
    {
        try
        {
            // Most algorithms know nothing of capacity. What they overfill goes to a routing worker instead of the planner.
            var outcome = Solve(bench);
            var fits = outcome.Solutions.ToLookup(solution => CapacityRouting.Fits(bench.Instance, solution));
            var rerouting = fits[false].Select(solution => new RouteWithinCapacity(solution.Algorithm, solution.Joins));
            return outcome with { Solutions = [.. fits[true]], FollowUps = [.. outcome.FollowUps, .. rerouting] };
        }
        catch (OperationCanceledException) when (bench.Stop.IsCancellationRequested)
        {
            return new Outcome { IsAbandoned = true };
        }
    }

    protected abstract Outcome Solve(Workbench bench);
}

/// <summary>All that a subproblem may use. The clock is read only under a time limit.</summary>
internal sealed record Workbench(Instance Instance, TimeProvider Clock, CancellationToken Stop)
{
    public Meter MeterFor(Allowance allowance) => new(allowance, Clock, Stop);
}

/// <summary>What a subproblem found.</summary>
internal sealed record Outcome
{
    public IReadOnlyList<Solution> Solutions { get; init; } = [];

    public LowerBound Bound { get; init; } = LowerBound.None;

    /// <summary>The work that carries on from here, often on the other kind of worker.</summary>
    public IReadOnlyList<Subproblem> FollowUps { get; init; } = [];

    /// <summary>What a slice of the search passes to the next round.</summary>
    public IReadOnlyList<Draft> Drafts { get; init; } = [];

    public Exploration? Exploration { get; init; }

    public long? NoBypassCost { get; init; }

    public long? ShortestPathCost { get; init; }

    /// <summary>It was stopped before it had anything, so no proof may rest on it.</summary>
    public bool IsAbandoned { get; init; }
}
