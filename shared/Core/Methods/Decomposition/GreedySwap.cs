using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Methods.Decomposition;

/// <summary>
/// Greedy Swap (section 2.3): opens each loop of Max Thru at the node where that loses the least traffic.
/// </summary>
/// <remarks>
/// A swap at u parts the loop's links x and y, and joins x to a free link z. It loses T(xuy) − T(xuz); the paper
/// prints the opposite sign. Where no node has more than three links, loops are the only improper trails and the result
/// is optimal (Theorem 2). Elsewhere it may still need cutting. O(links × degree).
/// </remarks>
internal static class GreedySwap
{
    /// <summary>Theorem 2's condition. With more links at a node, a trail can pass through it twice.</summary>
    private const int MostLinksAtNode = 3;

    /// <summary>Whether Theorem 2 holds. Installed lines only take links out of the game.</summary>
    public static bool IsOptimalOn(Instance instance)
    {
        var nodes = Enumerable.Range(0, instance.Network.NodeCount);
        return instance.IsPaperModel && nodes.All(node => OpenLinksAt(instance, node) <= MostLinksAtNode);
    }

    public static Joins Apply(Instance instance, Joins maxThru, ThroughTraffic traffic)
    {
        var joins = maxThru.Clone();
        foreach (var loop in maxThru.Trails().Where(trail => trail.IsLoop))
        {
            var cheapest = SwapsOn(instance, joins, loop, traffic).Min();
            joins.Cut(cheapest.X);
            if (cheapest.Z != End.None)
            {
                joins.Join(new Turn(cheapest.X, cheapest.Z));
            }
        }

        return joins;
    }

    private static int OpenLinksAt(Instance instance, int node) =>
        instance.Network.EndsAt(node).Count(end => !instance.IsInstalled(End.Link(end)));

    /// <summary>Every way to open a loop. Either of its two ends at a node can play the part of x.</summary>
    private static IEnumerable<Swap> SwapsOn(Instance instance, Joins joins, Trail loop, ThroughTraffic traffic)
    {
        var endsOnLoop = loop.Path.Concat(loop.Path.Select(End.Far));
        foreach (var x in endsOnLoop)
        {
            var u = instance.Network.NodeAt(x);
            var y = joins.MateOf(x);
            var lost = traffic[new Turn(x, y)];
            yield return new Swap(lost, x, End.None);

            foreach (var z in instance.Network.EndsAt(u))
            {
                var isFree = joins.MateOf(z) == End.None;
                if (isFree && instance.CanJoin(new Turn(x, z)))
                {
                    var gained = traffic[new Turn(x, z)];
                    yield return new Swap(lost - gained, x, z);
                }
            }
        }
    }

    /// <summary>One way to open a loop. Of two with the same increase, the one with the lower ends is first.</summary>
    /// <param name="Increase">The paper's I(u): the through traffic that the swap loses.</param>
    /// <param name="X">The end on the loop that is parted from its mate.</param>
    /// <param name="Z">Its new mate, or <see cref="End.None"/> when the loop is only cut.</param>
    private readonly record struct Swap(long Increase, int X, int Z) : IComparable<Swap>
    {
        public int CompareTo(Swap other) => (Increase, X, Z).CompareTo((other.Increase, other.X, other.Z));
    }
}
