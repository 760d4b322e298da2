using Lineweave.Core.Methods.Bounds;
using Lineweave.Core.Methods.Exact;
using Lineweave.Core.Methods.Relaxations;
using Lineweave.Core.Methods.Search;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Planning.Subproblems;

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

    public Frontier? Frontier { get; init; }

    public long? NoBypassCost { get; init; }

    public long? ShortestPathCost { get; init; }

    /// <summary>It was stopped before it had anything, so no proof may rest on it.</summary>
    public bool IsAbandoned { get; init; }
}
