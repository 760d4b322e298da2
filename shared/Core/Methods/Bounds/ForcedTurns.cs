using Lineweave.Core.Methods.Decomposition;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Bounds;

/// <summary>Max Thru over the turns that every route must take.</summary>
/// <remarks>
/// All simple paths between two nodes cross the same cut nodes, from the same block (2-connected part) into the same
/// block. Such traffic is converted unless a link of the one block is joined to a link of the other, and at each cut
/// node a matching limits how much can be. On a tree this is Lemma 1, and exact.
/// </remarks>
internal static class ForcedTurns
{
    // A hub with more possible turns than this is left out, which only weakens the bound.
    private const int MostTurns = 300_000;

    /// <param name="instance">Its routes must be simple.</param>
    /// <param name="traffic">That of any routing of all the requests.</param>
    public static LowerBound Bound(Instance instance, ThroughTraffic traffic)
    {
        if (instance.AllowRepeatedNodes)
        {
            return LowerBound.None;
        }

        var (network, blocks, installed) = (instance.Network, Blocks(instance), instance.InstalledJoins());
        int BlockOf(int end) => blocks.Find(End.Link(end));
        var crossings = traffic.Turns.Where(entry => BlockOf(entry.Turn.A) != BlockOf(entry.Turn.B));
        var converted = crossings
            .GroupBy(entry => network.NodeAt(entry.Turn.A))
            .Sum(atNode =>
            {
                var endsOf = network.EndsAt(atNode.Key).ToLookup(BlockOf);
                var pairs = atNode
                    .GroupBy(entry => new Turn(BlockOf(entry.Turn.A), BlockOf(entry.Turn.B)), entry => entry.Units)
                    .Select(pair =>
                        (From: endsOf[pair.Key.A].ToArray(), To: endsOf[pair.Key.B].ToArray(), Units: pair.Sum())
                    )
                    // A matching could count a pair twice if both blocks have several links here, so assume it passes.
                    .Where(pair => pair.From.Length == 1 || pair.To.Length == 1)
                    .ToList();
                var turns = (
                    from pair in pairs
                    from a in pair.From
                    from b in pair.To
                    select (Turn: new Turn(a, b), pair.Units)
                )
                    .Where(entry => instance.CanJoin(entry.Turn) || installed.Has(entry.Turn))
                    .Take(MostTurns)
                    .ToList();
                var unitsOf = turns.ToDictionary();
                return turns.Count == MostTurns
                    ? 0
                    : pairs.Sum(pair => pair.Units) - MaxThru.HeaviestTurns(turns).Sum(turn => unitsOf[turn]);
            });
        return new LowerBound(traffic.Units + converted, "Max Thru over the turns that every route must take");
    }

    /// <summary>Links share a block when they share a cycle, and the cycles that single links close in a spanning tree suffice.</summary>
    private static DisjointSets Blocks(Instance instance)
    {
        var network = instance.Network;
        var (blocks, tree) = (new DisjointSets(network.LinkCount), new BreadthFirstTree(instance));
        var part = network.Components(instance.Transparency.AllowsLink);
        foreach (
            var links in Enumerable
                .Range(0, network.LinkCount)
                .Where(instance.Transparency.AllowsLink)
                .GroupBy(link => part[network.NodeAt(2 * link)])
        )
        {
            tree.Grow(links.Key);
            foreach (var link in links)
            {
                for (var (a, b) = (network.NodeAt(2 * link), network.FarNode(2 * link)); a != b; )
                {
                    (a, b) = tree.LinksTo(a) < tree.LinksTo(b) ? (b, a) : (a, b);
                    blocks.Unite(link, End.Link(tree.ArrivedBy(a)));
                    a = network.NodeAt(tree.ArrivedBy(a));
                }
            }
        }

        return blocks;
    }
}
