using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing.Capacity;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Counting;

/// <summary>
/// What the requests without a route pay in sections and tolls, which lets the search feel the capacity limit without
/// routing under it. Floyd and Warshall's algorithm on vectors of 16-bit prices, O(nodes³) a move.
/// </summary>
internal sealed class TolledCost : ICostModel
{
    /// <summary>Prices are whole numbers, so costs and tolls are multiplied by this to keep their fractions.</summary>
    public const int Scale = 64;

    private const int SectionPrice = PathCost.PerSection * Scale;

    /// <summary>What a unit pays if it has no cheaper route. The sum of two such prices must fit in 16 bits.</summary>
    private const short BlockedPrice = Tolls.MostPrice * Scale;

    /// <summary>Vectors update so many prices in one unit of work.</summary>
    private const int PricesPerWork = 32;

    /// <summary>Starting on a row is charged as so many more prices.</summary>
    private const long RowOverheadInPrices = 24;

    /// <summary>The work of laying one stop and pricing the sections from it.</summary>
    private const int WorkPerStop = 20;

    private readonly JoinEditor editor;
    private readonly LineWindows windows;
    private readonly int nodeCount;
    private readonly int vectorsPerRow;

    /// <summary>The node count, rounded up to whole vectors.</summary>
    private readonly int rowLength;

    /// <summary>What a unit pays between each two nodes, with a row for each node.</summary>
    private readonly short[] prices;
    private readonly int[] tollOfLink;
    private readonly Payer[] payers;
    private long proposedCost;

    public TolledCost(Instance instance, JoinEditor editor)
    {
        this.editor = editor;
        windows = new LineWindows(instance);
        nodeCount = instance.Network.NodeCount;
        vectorsPerRow = (nodeCount + Vector<short>.Count - 1) / Vector<short>.Count;
        rowLength = vectorsPerRow * Vector<short>.Count;
        prices = new short[nodeCount * rowLength];
        tollOfLink = new int[instance.Network.LinkCount];
        var unrouted = instance.Requests.Where(request => request.Route is null);
        payers = [.. unrouted.Select(request => new Payer(Cell(request.Source, request.Target), request.Units))];
        CountAndCommit();
    }

    public long Cost { get; private set; }

    public bool IsExact => false;

    public long Work { get; private set; }

    /// <summary>Sets each link's toll, in sections, and counts the cost again.</summary>
    public void Charge(double[] tolls)
    {
        for (var link = 0; link < tolls.Length; link++)
        {
            tollOfLink[link] = (int)Math.Round(tolls[link] * Scale);
        }

        CountAndCommit();
    }

    public long Propose(long limit)
    {
        proposedCost = Count();
        return proposedCost - Cost;
    }

    public void Commit() => Cost = proposedCost;

    public void Rollback() => proposedCost = Cost;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Cell(int from, int to) => (from * rowLength) + to;

    private void CountAndCommit()
    {
        proposedCost = Count();
        Commit();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Count()
    {
        PriceSections();
        PriceRoutes();
        var cost = 0L;
        foreach (var payer in payers)
        {
            cost += payer.Units * prices[payer.Cell];
        }

        var rowUpdates = nodeCount * nodeCount;
        var routeWork = rowUpdates * (RowOverheadInPrices + nodeCount) / PricesPerWork;
        var sectionWork = WorkPerStop * windows.Stops.Length;
        Work += routeWork + sectionWork + payers.Length;
        return cost;
    }

    /// <summary>Gives each two nodes the price of the cheapest single section between them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PriceSections()
    {
        prices.AsSpan().Fill(BlockedPrice);
        windows.LayAll(editor.Mates);
        var stops = windows.Stops;
        for (var from = 0; from < stops.Length; from++)
        {
            var fromNode = stops[from].Node;
            var price = SectionPrice;
            for (var to = from + 1; to <= stops[from].Last; to++)
            {
                var toNode = stops[to].Node;
                price += tollOfLink[End.Link(stops[to].End)];
                ref var known = ref prices[Cell(fromNode, toNode)];
                var cheapest = (short)Math.Min(known, price);
                known = cheapest;
                prices[Cell(toNode, fromNode)] = cheapest;
            }
        }
    }

    /// <summary>Lowers each price to that of the cheapest chain of sections.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PriceRoutes()
    {
        var width = vectorsPerRow;
        var rows = MemoryMarshal.Cast<short, Vector<short>>(prices.AsSpan());
        for (var via = 0; via < nodeCount; via++)
        {
            var onward = rows.Slice(via * width, width);
            for (var from = 0; from < nodeCount; from++)
            {
                // Prices are symmetric, and reading them from the row that this pass leaves alone avoids a stall.
                var toVia = new Vector<short>(prices[Cell(via, from)]);
                var row = rows.Slice(from * width, width);
                for (var i = 0; i < onward.Length; i++)
                {
                    row[i] = Vector.Min(row[i], toVia + onward[i]);
                }
            }
        }
    }

    /// <summary>A request's units, and where their price is.</summary>
    private readonly record struct Payer(int Cell, long Units);
}
