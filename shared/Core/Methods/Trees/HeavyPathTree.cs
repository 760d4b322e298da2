using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Trees;

/// <summary>What the size of a subtree counts.</summary>
internal enum TreeWeight
{
    /// <summary>Its nodes, which bounds every route by 2 log n sections.</summary>
    Nodes,

    /// <summary>The units that start or end in it, which bounds every route by 2 log 2K sections.</summary>
    Demand,
}

/// <summary>
/// Section 3.1: in a spanning tree, each node joins the link to its parent with the link to its heaviest subtree.
/// </summary>
/// <remarks>
/// A route that changes line on the way to the root at least doubles the weight below it, which gives Theorem 4.
/// The paper routes through the root; the induced routes are simple and cost no more. The root joins its two heaviest
/// subtrees, links outside the tree are line systems of their own, and each part of a disconnected network gets its
/// own tree. O(nodes + links) for each part.
/// </remarks>
internal static class HeavyPathTree
{
    public static Joins Build(Instance instance, int firstRoot, TreeWeight weighting)
    {
        var nodeCount = instance.Network.NodeCount;
        var weight = weighting == TreeWeight.Demand ? UnitsEndingAt(instance) : [.. Enumerable.Repeat(1L, nodeCount)];
        var joins = instance.InstalledJoins();
        var tree = new BreadthFirstTree(instance);
        var isSpanned = new bool[nodeCount];
        foreach (var root in Enumerable.Range(0, nodeCount).Prepend(firstRoot))
        {
            if (isSpanned[root])
            {
                continue;
            }

            tree.Grow(root);
            JoinHeavyPaths(instance, tree, weight, joins);
            foreach (var node in tree.Order)
            {
                isSpanned[node] = true;
            }
        }

        return joins;
    }

    /// <summary>Every node, those with the most traffic first: they make the best roots.</summary>
    public static IEnumerable<int> Roots(Instance instance)
    {
        var units = UnitsEndingAt(instance);
        return Enumerable.Range(0, units.Length).OrderByDescending(node => units[node]);
    }

    /// <summary>
    /// Works from the leaves up, so that the weight of each node becomes the paper's N(x): that of its subtree.
    /// </summary>
    private static void JoinHeavyPaths(Instance instance, BreadthFirstTree tree, long[] weight, Joins joins)
    {
        var network = instance.Network;
        var root = tree.Order[0];
        for (var i = tree.Order.Length - 1; i >= 0; i--)
        {
            var node = tree.Order[i];
            var toChildren = network.EndsAt(node).Where(LeadsToChild).OrderByDescending(WeightBelow).ToList();
            weight[node] += toChildren.Sum(WeightBelow);

            // The first two ends are joined: the parent and the heaviest child, or the root's two heaviest children.
            List<int> ends = node == root ? toChildren : [End.Far(tree.ArrivedBy(node)), .. toChildren];
            if (ends.Count < 2)
            {
                continue;
            }

            var heavyTurn = new Turn(ends[0], ends[1]);
            if (instance.CanJoin(heavyTurn))
            {
                joins.Join(heavyTurn);
            }
        }

        // Beyond a link that light cannot cross, the tree may not have been, and what it says there means nothing.
        bool LeadsToChild(int end) =>
            tree.ArrivedBy(network.FarNode(end)) == end && instance.Transparency.AllowsLink(End.Link(end));

        long WeightBelow(int end) => weight[network.FarNode(end)];
    }

    private static long[] UnitsEndingAt(Instance instance)
    {
        var units = new long[instance.Network.NodeCount];
        foreach (var request in instance.Requests)
        {
            units[request.Source] += request.Units;
            units[request.Target] += request.Units;
        }

        return units;
    }
}
