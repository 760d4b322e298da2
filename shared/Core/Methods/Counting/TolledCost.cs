using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing.Capacity;

namespace Lineweave.Core.Methods.Counting;

/// <summary>
/// What the requests without a route pay in sections and tolls, which lets the search feel the capacity limit without
/// routing under it. Floyd and Warshall's algorithm on vectors of 16-bit prices, O(nodes³) a move.
/// </summary>
internal sealed class TolledCost : ICostModel
{
    /// <summary>The price of one section.</summary>
    public const int Scale = 64;

    private const short Blocked = Tolls.MostPrice * Scale;

    private readonly JoinEditor editor;
    private readonly LineWindows windows;
    private readonly int nodeCount;
    private readonly int stride;
    private readonly short[] prices;
    private readonly int[] tollOf;
    private readonly (int Cell, long Units)[] pairs;
    private long proposed;

    public TolledCost(Instance instance, JoinEditor editor)
    {
        (this.editor, windows, nodeCount) = (editor, new LineWindows(instance), instance.Network.NodeCount);
        stride = (nodeCount + Vector<short>.Count - 1) / Vector<short>.Count * Vector<short>.Count;
        (prices, tollOf) = (new short[nodeCount * stride], new int[instance.Network.LinkCount]);
        pairs =
        [
            .. instance
                .Requests.Where(request => request.Route is null)
                .Select(request => ((request.Source * stride) + request.Target, request.Units)),
        ];
        Cost = proposed = Count();
    }

    public long Cost { get; private set; }

    public bool IsExact => false;

    public long Work { get; private set; }

    public void Charge(double[] tolls)
    {
        for (var link = 0; link < tolls.Length; link++)
        {
            tollOf[link] = (int)Math.Round(tolls[link] * Scale);
        }

        Cost = proposed = Count();
    }

    public long Propose(long limit) => (proposed = Count()) - Cost;

    public void Commit() => Cost = proposed;

    public void Rollback() => proposed = Cost;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Count()
    {
        PriceSections();
        var width = stride / Vector<short>.Count;
        var rows = MemoryMarshal.Cast<short, Vector<short>>(prices.AsSpan());
        for (var via = 0; via < nodeCount; via++)
        {
            var onward = rows.Slice(via * width, width);
            for (var from = 0; from < nodeCount; from++)
            {
                // Prices are symmetric, and reading them from the row that this pass leaves alone avoids a stall.
                var there = new Vector<short>(prices[(via * stride) + from]);
                var row = rows.Slice(from * width, width);
                for (var i = 0; i < onward.Length; i++)
                {
                    row[i] = Vector.Min(row[i], there + onward[i]);
                }
            }
        }

        var cost = 0L;
        foreach (var (cell, units) in pairs)
        {
            cost += units * prices[cell];
        }

        Work += (nodeCount * nodeCount * (24L + nodeCount) / 32) + (20 * windows.Stops.Length) + pairs.Length;
        return cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PriceSections()
    {
        prices.AsSpan().Fill(Blocked);
        windows.LayAll(editor.Mates);
        var stops = windows.Stops;
        for (var from = 0; from < stops.Length; from++)
        {
            for (var (to, price) = (from + 1, Scale); to <= stops[from].Last; to++)
            {
                price += tollOf[End.Link(stops[to].End)];
                ref var known = ref prices[(stops[from].Node * stride) + stops[to].Node];
                prices[(stops[to].Node * stride) + stops[from].Node] = known = (short)Math.Min(known, price);
            }
        }
    }
}
