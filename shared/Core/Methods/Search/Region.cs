using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Methods.Search;

/// <summary>One of <paramref name="Count"/> parts of about equal size into which a seed cuts the network.</summary>
internal readonly record struct Region(ulong Seed, int Index, int Count)
{
    /// <summary>
    /// The nodes in breadth-first order from one of them. Other parts of a disconnected network follow.
    /// </summary>
    public static int[] Outwards(Network network, int centre)
    {
        var order = new int[network.NodeCount];
        var isSeen = new bool[network.NodeCount];
        var seenCount = 0;
        var root = centre;
        for (var next = 0; next < order.Length; next++)
        {
            // With no node waiting, the search starts again from the next one that it has not seen.
            while (seenCount == next)
            {
                Visit(root % network.NodeCount);
                root++;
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
                isSeen[node] = true;
                order[seenCount] = node;
                seenCount++;
            }
        }
    }

    /// <summary>
    /// Halves the network again and again, each time into the nodes nearer to a random one and the rest.
    /// </summary>
    public int[] NodesIn(Network network)
    {
        var dice = new Dice(Seed);

        // These nodes are still to be cut into so many parts, of which this region is the one at the index.
        int[] nodes = [.. Enumerable.Range(0, network.NodeCount)];
        var parts = Count;
        var index = Index;
        while (parts > 1 && nodes.Length > 0)
        {
            var centre = nodes[dice.Below(nodes.Length)];
            int[] nearestFirst = [.. Outwards(network, centre).Intersect(nodes)];
            var innerParts = parts / 2;
            var innerNodes = nearestFirst.Length * innerParts / parts;
            if (index < innerParts)
            {
                nodes = nearestFirst[..innerNodes];
                parts = innerParts;
            }
            else
            {
                nodes = nearestFirst[innerNodes..];
                parts -= innerParts;
                index -= innerParts;
            }
        }

        return nodes;
    }
}
