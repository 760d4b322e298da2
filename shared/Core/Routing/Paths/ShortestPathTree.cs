using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Routing.Paths;

/// <summary>Dijkstra's algorithm by <see cref="PathLength"/>, over the links that light can cross.</summary>
internal sealed class ShortestPathTree(Instance instance)
{
    private readonly Network network = instance.Network;
    private readonly PathLength[] lengths = new PathLength[instance.Network.NodeCount];
    private readonly ushort[] arrivedBy = new ushort[instance.Network.NodeCount];
    private readonly PriorityQueue<int, PathLength> frontier = new();

    /// <summary>Infinite for a node that was not reached.</summary>
    public double KmTo(int node) => lengths[node].Km;

    /// <summary>For each node that the source reaches, the end by which its path's last link is entered.</summary>
    public ushort[] ArrivalsFrom(int source)
    {
        Grow(source);
        return [.. arrivedBy];
    }

    public void Grow(int source, double radiusKm = double.PositiveInfinity, bool avoidInstalled = false)
    {
        Array.Fill(lengths, PathLength.Endless);
        lengths[source] = PathLength.Zero;
        frontier.Enqueue(source, PathLength.Zero);
        while (frontier.TryDequeue(out var node, out var length))
        {
            var isOutdated = length != lengths[node];
            if (isOutdated)
            {
                continue;
            }

            foreach (var end in network.EndsAt(node))
            {
                var link = End.Link(end);
                var far = network.FarNode(end);
                var onward = length.Plus(network.Km(link));
                if (!onward.IsShorterThan(lengths[far]) || onward.Km > radiusKm)
                {
                    continue;
                }

                var isAvoided = avoidInstalled && instance.IsInstalled(link);
                if (!isAvoided && instance.Transparency.AllowsLink(link))
                {
                    arrivedBy[far] = (ushort)end;
                    lengths[far] = onward;
                    frontier.Enqueue(far, onward);
                }
            }
        }
    }
}
