namespace Lineweave.Core.Model.Graphs;

/// <summary>Dijkstra's algorithm under any weights of the links. A link of infinite weight is closed.</summary>
internal sealed class Distances(Network network)
{
    private readonly double[] distance = new double[network.NodeCount];
    private readonly int[] arrivedBy = new int[network.NodeCount];
    private readonly PriorityQueue<int, double> frontier = new();
    private int root;

    /// <summary>Infinite for a node that was not reached.</summary>
    public double this[int node] => distance[node];

    public void Grow(int source, double[] weights)
    {
        root = source;
        Array.Fill(distance, double.PositiveInfinity);
        distance[source] = 0;
        frontier.Enqueue(source, 0);
        while (frontier.TryDequeue(out var node, out var soFar))
        {
            var isOutdated = soFar != distance[node];
            if (isOutdated)
            {
                continue;
            }

            foreach (var end in network.EndsAt(node))
            {
                var far = network.FarNode(end);
                var onward = soFar + weights[End.Link(end)];
                if (onward < distance[far])
                {
                    distance[far] = onward;
                    arrivedBy[far] = end;
                    frontier.Enqueue(far, onward);
                }
            }
        }
    }

    /// <summary>The node must have been reached.</summary>
    public int[] PathTo(int node)
    {
        var path = new List<int>();
        for (; node != root; node = network.NodeAt(arrivedBy[node]))
        {
            path.Add(arrivedBy[node]);
        }

        path.Reverse();
        return [.. path];
    }
}
