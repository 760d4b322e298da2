using System.Runtime.CompilerServices;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Routing.Paths;

/// <summary>Dijkstra's algorithm by <see cref="PathLength"/>, over the links that light can cross.</summary>
internal sealed class ShortestPathTree(Instance instance)
{
    private readonly Network network = instance.Network;
    private readonly PathLength[] lengths = new PathLength[instance.Network.NodeCount];
    private readonly ushort[] arrivedBy = new ushort[instance.Network.NodeCount];
    private readonly NodeHeap frontier = new(instance.Network.EndCount + 1);
    private readonly int[] reached = new int[instance.Network.NodeCount];
    private int reachedCount;

    /// <summary>The nodes that were reached.</summary>
    public ReadOnlySpan<int> Reached => reached.AsSpan(0, reachedCount);

    /// <summary>Infinite for a node that was not reached.</summary>
    public double KmTo(int node) => lengths[node].Km;

    /// <summary>For each node that the source reaches, the end by which its path's last link is entered.</summary>
    public ushort[] ArrivalsFrom(int source)
    {
        Grow(source);
        return [.. arrivedBy];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Grow(int source, double radiusKm = double.PositiveInfinity, bool avoidInstalled = false)
    {
        Array.Fill(lengths, PathLength.Endless);
        lengths[source] = PathLength.Zero;
        reached[0] = source;
        reachedCount = 1;
        frontier.Enqueue(source, PathLength.Zero);
        while (frontier.TryDequeue(out var node, out var length))
        {
            var isOutdated = lengths[node].IsShorterThan(length);
            if (isOutdated)
            {
                continue;
            }

            foreach (var end in network.EndsAt(node))
            {
                Follow(end, length, radiusKm, avoidInstalled);
            }
        }
    }

    /// <summary>Goes on through nodes of two links, which offer no choice and so need no turn in the heap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Follow(int end, PathLength length, double radiusKm, bool avoidInstalled)
    {
        while (true)
        {
            var link = End.Link(end);
            var far = network.FarNode(end);
            length = length.Plus(network.Km(link));
            if (!length.IsShorterThan(lengths[far]) || length.Km > radiusKm)
            {
                return;
            }

            var isAvoided = avoidInstalled && instance.IsInstalled(link);
            if (isAvoided || !instance.Transparency.AllowsLink(link))
            {
                return;
            }

            if (double.IsPositiveInfinity(lengths[far].Km))
            {
                reached[reachedCount] = far;
                reachedCount++;
            }

            arrivedBy[far] = (ushort)end;
            lengths[far] = length;
            var ends = network.EndsAt(far);
            if (ends.Length != 2)
            {
                frontier.Enqueue(far, length);
                return;
            }

            end = ends[0] == End.Far(end) ? ends[1] : ends[0];
        }
    }
}
