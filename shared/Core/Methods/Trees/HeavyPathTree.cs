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
        var network = instance.Network;
        var weight =
            weighting == TreeWeight.Demand ? UnitsEndingAt(instance) : [.. Enumerable.Repeat(1L, network.NodeCount)];
        var joins = instance.InstalledJoins();
        var tree = new BreadthFirstTree(instance);
        var spanned = new bool[network.NodeCount];
        foreach (var root in Enumerable.Range(0, network.NodeCount).Prepend(firstRoot).Where(node => !spanned[node]))
        {
            tree.Grow(root);
            for (var i = tree.Order.Length - 1; i >= 0; i--)
            {
                var node = tree.Order[i];
                spanned[node] = true;
                var down = network
                    .EndsAt(node)
                    .Where(end =>
                        tree.ArrivedBy(network.FarNode(end)) == end && instance.Transparency.AllowsLink(End.Link(end))
                    )
                    .OrderByDescending(end => weight[network.FarNode(end)])
                    .ToList();
                weight[node] += down.Sum(end => weight[network.FarNode(end)]);
                List<int> ends = node == root ? down : [End.Far(tree.ArrivedBy(node)), .. down];
                if (ends.Count >= 2 && instance.CanJoin(new Turn(ends[0], ends[1])))
                {
                    joins.Join(new Turn(ends[0], ends[1]));
                }
            }
        }

        return joins;
    }

    /// <summary>Every node, those with the most traffic first: they make the best roots.</summary>
    public static IEnumerable<int> Roots(Instance instance) =>
        UnitsEndingAt(instance).Index().OrderByDescending(entry => entry.Item).Select(entry => entry.Index);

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
