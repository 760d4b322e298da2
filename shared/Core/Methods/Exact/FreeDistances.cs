using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Lineweave.Core.Model.Graphs;

namespace Lineweave.Core.Methods.Exact;

/// <summary>The kilometres between nodes over the free links. None is too long, so a bound may prune by them.</summary>
internal sealed class FreeDistances<TBits>
    where TBits : unmanaged, IBinaryInteger<TBits>
{
    /// <summary>Links are shortened by more than all the rounding that single precision can add to a path.</summary>
    private const double ShorteningForRounding = 0.9999;

    private readonly Network network;
    private readonly FreeLinks<TBits> free;

    /// <summary>A row of distances for each node, padded to a whole number of vectors.</summary>
    private readonly float[] km;
    private readonly int rowLength;

    public FreeDistances(Network network, FreeLinks<TBits> free)
    {
        this.network = network;
        this.free = free;
        var vectorsPerRow = (network.NodeCount + Vector<float>.Count - 1) / Vector<float>.Count;
        rowLength = vectorsPerRow * Vector<float>.Count;
        km = new float[network.NodeCount * rowLength];
    }

    /// <summary>Floyd and Warshall's algorithm. It must run before <see cref="Km"/> and <see cref="Within"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Measure()
    {
        MeasureSingleLinks();

        var vectorsPerRow = rowLength / Vector<float>.Count;
        var rows = MemoryMarshal.Cast<float, Vector<float>>(km.AsSpan());
        for (var via = 0; via < network.NodeCount; via++)
        {
            // A shortest path passes only through nodes with two neighbours or more.
            if (TBits.PopCount(free.NeighboursOf(via)) <= TBits.One)
            {
                continue;
            }

            var onward = rows.Slice(via * vectorsPerRow, vectorsPerRow);
            var connected = Within(via, float.MaxValue).Without(via);
            while (Bits.Take(ref connected, out var from))
            {
                var toVia = new Vector<float>(km[IndexOf(via, from)]);
                var row = rows.Slice(from * vectorsPerRow, vectorsPerRow);
                for (var i = 0; i < onward.Length; i++)
                {
                    row[i] = Vector.MinNative(row[i], toVia + onward[i]);
                }
            }
        }
    }

    public double Km(int from, int to) => km[IndexOf(from, to)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TBits Within(int from, double mostKm)
    {
        var within = TBits.Zero;
        var most = Vector128.Create((float)mostKm);
        var row = MemoryMarshal.Cast<float, Vector128<float>>(km.AsSpan(from * rowLength, rowLength));
        for (var i = 0; i < row.Length; i++)
        {
            var bitPerLane = Vector128.LessThanOrEqual(row[i], most).ExtractMostSignificantBits();
            var firstNode = Vector128<float>.Count * i;
            within |= TBits.CreateTruncating(bitPerLane) << firstNode;
        }

        return within;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MeasureSingleLinks()
    {
        km.AsSpan().Fill(float.PositiveInfinity);
        for (var end = 0; end < network.EndCount; end++)
        {
            var node = network.NodeAt(end);
            var link = End.Link(end);
            if (free.Has(link))
            {
                var linkKm = (float)(ShorteningForRounding * network.Km(link));
                ref var shortest = ref km[IndexOf(node, network.FarNode(end))];
                shortest = float.MinNative(shortest, linkKm);
            }

            km[IndexOf(node, node)] = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int IndexOf(int from, int to) => (from * rowLength) + to;
}
