using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Methods.Trees;

/// <summary>
/// Section 4: where line systems may repeat nodes, one line through every node carries each unit in one section.
/// </summary>
/// <remarks>
/// With two link-disjoint spanning trees, links of the second can make every degree in the first even. The result has
/// an Euler tour, and that is the line. Each part of the network that has two such trees gets one.
/// </remarks>
internal static class SpanningLine
{
    /// <summary>Null when no part of the network has two link-disjoint spanning trees.</summary>
    public static Joins? Build(Instance instance)
    {
        var network = instance.Network;
        var forests = new DisjointForests(network, Enumerable.Range(0, network.LinkCount).Where(IsOpen));
        var partSizes = network.Components(IsOpen).CountBy(root => root);
        var joins = instance.InstalledJoins();
        var hasLine = false;
        foreach (var (root, nodeCount) in partSizes)
        {
            if (nodeCount == 1)
            {
                continue;
            }

            var first = forests.Tree(DisjointForests.First, root);
            var second = forests.Tree(DisjointForests.Second, root);
            if (first.Count == nodeCount && second.Count == nodeCount)
            {
                var links = EvenSubgraph(network, first, second);
                joins.JoinAlong(EulerTour(network, root, links));
                hasLine = true;
            }
        }

        return hasLine ? joins : null;

        bool IsOpen(int link) => !instance.IsInstalled(link);
    }

    /// <summary>All links of the first tree, and those of the second that make every degree even.</summary>
    private static HashSet<int> EvenSubgraph(Network network, List<TreeNode> first, List<TreeNode> second)
    {
        var links = new HashSet<int>();
        var hasOddDegree = new bool[network.NodeCount];
        foreach (var child in first.Skip(1))
        {
            AddLinkToParent(child);
        }

        // From the leaves up, an odd node passes its oddness to its parent. Odd nodes come in pairs, so the root is
        // left even.
        foreach (var child in second.Skip(1).Reverse())
        {
            if (hasOddDegree[child.Node])
            {
                AddLinkToParent(child);
            }
        }

        return links;

        void AddLinkToParent(TreeNode child)
        {
            var parent = network.FarNode(child.Up);
            links.Add(End.Link(child.Up));
            hasOddDegree[child.Node] = !hasOddDegree[child.Node];
            hasOddDegree[parent] = !hasOddDegree[parent];
        }
    }

    /// <summary>
    /// Hierholzer's algorithm: walk on while the node has an unused link, and otherwise step back, which writes the
    /// tour from its end. It uses up the links.
    /// </summary>
    private static int[] EulerTour(Network network, int start, HashSet<int> unused)
    {
        var walk = new Stack<int>();
        var tour = new Stack<int>();
        var node = start;
        while (unused.Count > 0 || walk.Count > 0)
        {
            var onward = network.EndsAt(node).FirstOrDefault(end => unused.Contains(End.Link(end)), End.None);
            if (onward != End.None)
            {
                unused.Remove(End.Link(onward));
                walk.Push(onward);
                node = network.FarNode(onward);
            }
            else
            {
                var lastStep = walk.Pop();
                tour.Push(lastStep);
                node = network.NodeAt(lastStep);
            }
        }

        return [.. tour];
    }
}
