using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Routing.Paths;

/// <summary>Dijkstra's algorithm by kilometres, then links, over the links that light can cross.</summary>
internal sealed class ShortestPathTree(Instance instance)
{
    private readonly Network network = instance.Network;
    private readonly Distance[] distances = new Distance[instance.Network.NodeCount];
    private readonly ushort[] arrivedBy = new ushort[instance.Network.NodeCount];
    private readonly PriorityQueue<int, Distance> frontier = new();

    /// <summary>Infinite for a node that was not reached.</summary>
    public double KmTo(int node) => distances[node].Km;

    /// <summary>For each node that the source reaches, the end by which its path's last link is entered.</summary>
    public ushort[] ArrivalsFrom(int source)
    {
        Grow(source);
        return [.. arrivedBy];
    }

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
                if (
                    onward.CompareTo(distances[far]) < 0
                    && onward.Km <= radiusKm
                    && instance.Transparency.AllowsLink(link)
                    && !(avoidInstalled && instance.IsInstalled(link))
                )
                {
                    arrivedBy[far] = (ushort)end;
                    frontier.Enqueue(far, distances[far] = onward);
                }
            }
        }
    }

    private readonly record struct Distance(double Km, int Links) : IComparable<Distance>
    {
        public int CompareTo(Distance other) =>
            Km < other.Km ? -1
            : Km > other.Km ? 1
            : Links - other.Links;
    }
}
