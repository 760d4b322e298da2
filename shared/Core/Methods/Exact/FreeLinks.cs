using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Methods.Exact;

/// <summary>The links that no line system has taken yet, and where they lead.</summary>
internal sealed class FreeLinks<TBits>
    where TBits : unmanaged, IBinaryInteger<TBits>
{
    private readonly Network network;
    private readonly bool[] isFree;
    private readonly int[] linksBetween;
    private readonly TBits[] neighbours;
    private readonly int stride;
    private readonly float[] km;

    public FreeLinks(Instance instance)
    {
        network = instance.Network;
        stride = (network.NodeCount + Vector<float>.Count - 1) / Vector<float>.Count * Vector<float>.Count;
        (isFree, neighbours) = (new bool[network.LinkCount], new TBits[network.NodeCount]);
        (linksBetween, km) = (new int[network.NodeCount * stride], new float[network.NodeCount * stride]);
        foreach (
            var link in Enumerable
                .Range(0, network.LinkCount)
                .Where(link => instance.Transparency.AllowsLink(link) && !instance.IsInstalled(link))
        )
        {
            Release(link);
        }
    }

    public int Count { get; private set; }

    public bool Has(int link) => isFree[link];

    public TBits NeighboursOf(int node) => neighbours[node];

    public void Take(int link) => Change(link, -1);

    public void Release(int link) => Change(link, +1);

    /// <summary>The nodes that are so many links away or fewer, on paths that pass through none of <paramref name="barred"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TBits Flood(int start, int links, TBits barred)
    {
        var reached = TBits.Zero.With(start);
        for (var frontier = reached & ~barred; frontier != TBits.Zero && links > 0; links--)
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

    /// <summary>Floyd and Warshall's algorithm. It must run before <see cref="Km"/> and <see cref="Within"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Measure()
    {
        km.AsSpan().Fill(float.PositiveInfinity);
        for (var end = 0; end < network.EndCount; end++)
        {
            // Shortened by more than all the rounding to come, so that no distance is too long.
            ref var known = ref km[(network.NodeAt(end) * stride) + network.FarNode(end)];
            known = isFree[End.Link(end)] ? float.MinNative(known, (float)(0.9999 * network.Km(End.Link(end)))) : known;
            km[network.NodeAt(end) * (stride + 1)] = 0;
        }

        var width = stride / Vector<float>.Count;
        var rows = MemoryMarshal.Cast<float, Vector<float>>(km.AsSpan());
        for (var via = 0; via < neighbours.Length; via++)
        {
            var onward = rows.Slice(via * width, width);
            for (
                var others =
                    TBits.PopCount(neighbours[via]) > TBits.One
                        ? Within(via, float.MaxValue) & ~TBits.Zero.With(via)
                        : TBits.Zero;
                Bits.Take(ref others, out var from);

            )
            {
                var there = new Vector<float>(km[(via * stride) + from]);
                var row = rows.Slice(from * width, width);
                for (var i = 0; i < onward.Length; i++)
                {
                    row[i] = Vector.MinNative(row[i], there + onward[i]);
                }
            }
        }
    }

    public double Km(int from, int to) => km[(from * stride) + to];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TBits Within(int from, double mostKm)
    {
        var (within, most) = (TBits.Zero, Vector128.Create((float)mostKm));
        var row = MemoryMarshal.Cast<float, Vector128<float>>(km.AsSpan(from * stride, stride));
        for (var i = 0; i < row.Length; i++)
        {
            within |=
                TBits.CreateTruncating(Vector128.LessThanOrEqual(row[i], most).ExtractMostSignificantBits()) << (4 * i);
        }

        return within;
    }

    private void Change(int link, int by)
    {
        (isFree[link], Count) = (by > 0, Count + by);
        for (var end = 2 * link; End.Link(end) == link; end++)
        {
            var (node, far) = (network.NodeAt(end), network.FarNode(end));
            var isLinked = (linksBetween[(node * stride) + far] += by) > 0;
            neighbours[node] = isLinked ? neighbours[node].With(far) : neighbours[node] & ~TBits.Zero.With(far);
        }
    }
}
