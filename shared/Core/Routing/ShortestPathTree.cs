namespace Lineweave.Core.Routing;

/// <summary>Dijkstra's algorithm by kilometres, then links, over the links that light can cross.</summary>
internal sealed class ShortestPathTree(Instance instance)
{
    private readonly Network network = instance.Network;
    private readonly Distance[] distances = new Distance[instance.Network.NodeCount];
    private readonly int[] arrivedBy = new int[instance.Network.NodeCount];
    private readonly PriorityQueue<int, Distance> frontier = new();

    /// <summary>A flow for every request; given routes are kept. The paths are made as they are asked for.</summary>
    public static IEnumerable<Flow> Flows(Instance instance, CancellationToken stop = default)
    {
        var tree = new ShortestPathTree(instance);
        return Flow.Given(instance).Concat(instance.FreeBySource.SelectMany(group =>
        {
            stop.ThrowIfCancellationRequested();
            tree.Grow(group.Source);
            return group.Requests.Select(i => new Flow(i, instance.Requests[i].Units, tree.PathTo(instance.Requests[i].Target)));
        }));
    }

    /// <summary>Infinite for a node that was not reached.</summary>
    public double KmTo(int node) => distances[node].Km;

    public void Grow(int source, double radiusKm = double.PositiveInfinity, bool avoidInstalled = false)
    {
        Array.Fill(distances, new Distance(double.PositiveInfinity, 0));
        frontier.Enqueue(source, distances[source] = default);
        while (frontier.TryDequeue(out var node, out var distance))
        {
            if (distance != distances[node])
            {
                continue;
            }

            foreach (var end in network.EndsAt(node))
            {
                var (link, far) = (End.Link(end), network.FarNode(end));
                var onward = new Distance(distance.Km + network.Km(link), distance.Links + 1);
                if (onward.CompareTo(distances[far]) < 0 && onward.Km <= radiusKm
                    && instance.IsWithinReach(link) && !(avoidInstalled && instance.IsInstalled(link)))
                {
                    arrivedBy[far] = end;
                    frontier.Enqueue(far, distances[far] = onward);
                }
            }
        }
    }

    private int[] PathTo(int node)
    {
        var path = new int[distances[node].Links];
        for (var i = path.Length - 1; i >= 0; i--)
        {
            path[i] = arrivedBy[node];
            node = network.NodeAt(path[i]);
        }

        return path;
    }

    private readonly record struct Distance(double Km, int Links) : IComparable<Distance>
    {
        public int CompareTo(Distance other) => Km < other.Km ? -1 : Km > other.Km ? 1 : Links - other.Links;
    }
}
