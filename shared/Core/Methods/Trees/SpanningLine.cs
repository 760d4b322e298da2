using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Methods.Trees;

/// <summary>Section 4: where line systems may repeat nodes, one line through every node carries each unit in one section.</summary>
/// <remarks>
/// With two link-disjoint spanning trees, links of the second can make every degree in the first even. The result has an
/// Euler tour, and that is the line. Each part of the network that has two such trees gets one.
/// </remarks>
internal static class SpanningLine
{
    /// <summary>Null when no part of the network has two link-disjoint spanning trees.</summary>
    public static Joins? Build(Instance instance)
    {
        var network = instance.Network;
        var forests = new DisjointForests(
            network,
            Enumerable.Range(0, network.LinkCount).Where(link => !instance.IsInstalled(link))
        );
        var joins = instance.InstalledJoins();
        var found = false;
        foreach (
            var part in network
                .Components(link => !instance.IsInstalled(link))
                .CountBy(root => root)
                .Where(part => part.Value > 1)
        )
        {
            var (first, second) = (forests.Tree(0, part.Key), forests.Tree(1, part.Key));
            if (first.Count == part.Value && second.Count == part.Value)
            {
                joins.JoinAlong(EulerTour(network, part.Key, EvenSubgraph(network, first, second)));
                found = true;
            }
        }

        return found ? joins : null;
    }

    private static HashSet<int> EvenSubgraph(
        Network network,
        List<(int Node, int Up)> first,
        List<(int Node, int Up)> second
    )
    {
        var (links, isOdd) = (new HashSet<int>(), new bool[network.NodeCount]);
        var mending = second.Skip(1).Reverse().Where(child => isOdd[child.Node]);
        foreach (var (node, up) in first.Skip(1).Concat(mending))
        {
            links.Add(End.Link(up));
            isOdd[node] ^= true;
            isOdd[network.FarNode(up)] ^= true;
        }

        return links;
    }

    /// <summary>Hierholzer's algorithm. It uses up the links.</summary>
    private static int[] EulerTour(Network network, int start, HashSet<int> links)
    {
        var (walk, tour) = (new Stack<int>(), new Stack<int>());
        for (var node = start; links.Count > 0 || walk.Count > 0; )
        {
            var onward = network.EndsAt(node).FirstOrDefault(end => links.Remove(End.Link(end)), End.None);
            if (onward != End.None)
            {
                walk.Push(onward);
                node = network.FarNode(onward);
            }
            else
            {
                tour.Push(walk.Pop());
                node = network.NodeAt(tour.Peek());
            }
        }

        return [.. tour];
    }
}
