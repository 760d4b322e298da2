using Lineweave.Core.Methods.Bounds;

namespace Lineweave.Core.Methods.Relaxations;

/// <summary>
/// Where a <see cref="TurnSearch"/> got to: every design outside these branches costs the cutoff or more.
/// </summary>
internal sealed record Frontier(IReadOnlyList<TurnBranch> Open, long Cutoff)
{
    private const string Proof = $"branch and bound on {Root.Proof}";

    /// <summary>It is a bound on all designs only if the search began with all.</summary>
    public LowerBound Bound => new(Open.Select(branch => branch.Bound).Append(Cutoff).Min(), Proof);

    /// <summary>What searches of different branches show together, given a design of this cost.</summary>
    public static Frontier Merge(IReadOnlyList<Frontier> parts, long bestCost)
    {
        var cutoff = parts.Select(part => part.Cutoff).Append(bestCost).Min();
        var promising = parts.SelectMany(part => part.Open).Where(branch => branch.Bound < cutoff);
        return new Frontier([.. promising.OrderBy(branch => branch.Bound)], cutoff);
    }
}
