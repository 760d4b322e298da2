using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Methods.Search;

/// <summary>One of <paramref name="Count"/> parts of about equal size into which a seed cuts the network.</summary>
internal readonly record struct Region(ulong Seed, int Index, int Count)
{
    /// <summary>The nodes in breadth-first order from one of them. Other parts of a disconnected network follow.</summary>
    public static int[] Outwards(Network network, int centre)
    {
        var (order, isSeen, count) = (new int[network.NodeCount], new bool[network.NodeCount], 0);
        for (var next = 0; next < order.Length; next++)
        {
            while (count == next)
            {
                Visit(centre++ % order.Length);
            }

            foreach (var end in network.EndsAt(order[next]))
            {
                Visit(network.FarNode(end));
            }
        }

        return order;

        void Visit(int node)
        {
            if (!isSeen[node])
            {
                (isSeen[node], order[count++]) = (true, node);
            }
        }
    }

    /// <summary>Halves the network again and again, each time into the nodes nearer to a random one and the rest.</summary>
    public int[] NodesIn(Network network)
    {
        var dice = new Dice(Seed);
        int[] nodes = [.. Enumerable.Range(0, network.NodeCount)];
        for (var (index, count) = (Index, Count); count > 1 && nodes.Length > 0; )
        {
            nodes = [.. Outwards(network, nodes[dice.Below(nodes.Length)]).Intersect(nodes)];
            var (half, inner) = (count / 2, nodes.Length * (count / 2) / count);
            (nodes, index, count) =
                index < half ? (nodes[..inner], index, half) : (nodes[inner..], index - half, count - half);
        }

        return nodes;
    }
}
