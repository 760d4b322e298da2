using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Methods.Decomposition;

/// <summary>Greedy Swap (section 2.3): opens each loop of Max Thru at the node where that loses the least traffic.</summary>
/// <remarks>
/// A swap at u parts the loop's links x and y, and joins x to a free link z. It loses T(xuy) − T(xuz); the paper prints
/// the opposite sign. Where no node has more than three links, loops are the only improper trails and the result is
/// optimal (Theorem 2). Elsewhere it may still need cutting. O(links × degree).
/// </remarks>
internal static class GreedySwap
{
    /// <summary>Whether Theorem 2 holds. Installed lines only take links out of the game.</summary>
    public static bool IsOptimalOn(Instance instance) =>
        instance.IsPaperModel
        && Enumerable
            .Range(0, instance.Network.NodeCount)
            .All(node => instance.Network.EndsAt(node).Count(end => !instance.IsInstalled(End.Link(end))) <= 3);

    public static Joins Apply(Instance instance, Joins maxThru, ThroughTraffic traffic)
    {
        var joins = maxThru.Clone();
        foreach (var loop in maxThru.Trails().Where(trail => trail.IsLoop))
        {
            var (_, x, z) = loop.Path.SelectMany(end => new[] { end, End.Far(end) }).SelectMany(Swaps).Min();
            joins.Cut(x);
            if (z != End.None)
            {
                joins.Join(new Turn(x, z));
            }
        }

        return joins;

        IEnumerable<(long Increase, int X, int Z)> Swaps(int x)
        {
            var through = traffic[new Turn(x, joins.MateOf(x))];
            return instance
                .Network.EndsAt(instance.Network.NodeAt(x))
                .Where(z => joins.MateOf(z) == End.None && instance.CanJoin(new Turn(x, z)))
                .Select(z => (through - traffic[new Turn(x, z)], x, z))
                .Append((through, x, End.None));
        }
    }
}
