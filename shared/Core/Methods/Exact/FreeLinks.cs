using System.Numerics;
using System.Runtime.CompilerServices;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Methods.Exact;

/// <summary>The links that no line system has taken yet, and where they lead.</summary>
internal sealed class FreeLinks<TBits>
    where TBits : unmanaged, IBinaryInteger<TBits>
{
    private readonly Network network;
    private readonly bool[] isFree;
    private readonly TBits[] neighbours;

    /// <summary>How many free links run from each node (the row) to each other: parallel links go one by one.</summary>
    private readonly int[] linksBetween;

    public FreeLinks(Instance instance)
    {
        network = instance.Network;
        isFree = new bool[network.LinkCount];
        neighbours = new TBits[network.NodeCount];
        linksBetween = new int[network.NodeCount * network.NodeCount];
        for (var link = 0; link < network.LinkCount; link++)
        {
            if (instance.Transparency.AllowsLink(link) && !instance.IsInstalled(link))
            {
                Release(link);
            }
        }
    }

    public int Count { get; private set; }

    public bool Has(int link) => isFree[link];

    public TBits NeighboursOf(int node) => neighbours[node];

    public void Take(int link) => Change(link, by: -1);

    public void Release(int link) => Change(link, by: +1);

    /// <summary>
    /// The nodes that are <paramref name="mostLinks"/> away or fewer, on paths that may end at one of
    /// <paramref name="barred"/> but pass through none.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TBits Flood(int start, int mostLinks, TBits barred)
    {
        var reached = Bits.Only<TBits>(start);
        var frontier = reached & ~barred;
        for (var links = 0; links < mostLinks && frontier != TBits.Zero; links++)
        {
            var before = reached;
            while (Bits.Take(ref frontier, out var node))
            {
                reached |= neighbours[node];
            }

            frontier = reached & ~before & ~barred;
        }

        return reached;
    }

    private void Change(int link, int by)
    {
        isFree[link] = by > 0;
        Count += by;

        var firstEnd = End.First(link);
        var a = network.NodeAt(firstEnd);
        var b = network.FarNode(firstEnd);
        ChangeLinksBetween(a, b, by);
        ChangeLinksBetween(b, a, by);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ChangeLinksBetween(int from, int to, int by)
    {
        ref var links = ref linksBetween[(from * neighbours.Length) + to];
        links += by;
        neighbours[from] = links > 0 ? neighbours[from].With(to) : neighbours[from].Without(to);
    }
}
