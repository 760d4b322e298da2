using System.Runtime.CompilerServices;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Methods.Bounds.Capacity;

/// <summary>The multipliers of <see cref="CapacityBound"/>, as whole numbers so that its sums are exact.</summary>
internal sealed class Prices
{
    /// <summary>One section.</summary>
    public const long Scale = 1 << 20;

    private readonly Network network;
    private readonly NodePairs pairs;

    /// <summary>Begins with half a section for each prize, and with rents that take half of the units' worth.</summary>
    public Prices(Instance instance)
    {
        network = instance.Network;
        TotalUnits = instance.Units;
        pairs = new NodePairs(instance);
        Units = pairs.Units;
        Prize = [.. Units.Select(units => units > 0 ? Scale / 2 : 0)];

        var rentOfEachKind = TotalUnits * Scale / 4;
        LinkRent = [.. Enumerable.Repeat(rentOfEachKind / network.LinkCount, network.LinkCount)];
        NodeRent = [.. Enumerable.Repeat(rentOfEachKind / network.NodeCount, network.NodeCount)];
    }

    public long TotalUnits { get; }

    /// <inheritdoc cref="NodePairs.Units"/>
    public long[] Units { get; }

    /// <summary>For each pair, what a line earns by carrying a unit in one section. At most one section.</summary>
    public long[] Prize { get; }

    /// <summary>What a line pays for each of its links.</summary>
    public long[] LinkRent { get; }

    /// <summary>What a line pays for each node that it passes through.</summary>
    public long[] NodeRent { get; }

    /// <summary>A price or a toll after a step. It is never negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Moved(long price, double step, long most) => Math.Min(Math.Max(price + (long)step, 0), most);

    /// <inheritdoc cref="NodePairs.With"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> PairsWith(int node) => pairs.With(node);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long RentOf(LineShape line)
    {
        var rent = 0L;
        for (var position = 0; position < line.Ends.Length; position++)
        {
            rent += RentOfStep(line, position);
        }

        return rent;
    }

    /// <summary>For one link of a line, and the turn before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long RentOfStep(LineShape line, int position)
    {
        var ofTurn = position > 0 ? NodeRent[line.Nodes[position]] : 0;
        return ofTurn + LinkRent[End.Link(line.Ends[position])];
    }

    /// <summary>The bound in sections, if no line earns more than its rent and this surplus for each link.</summary>
    public long BoundWith(long surplusPerLink)
    {
        var prizes = Prize.Select((prize, pair) => prize * Units[pair]).Sum();
        var linkRents = LinkRent.Sum() + (surplusPerLink * network.LinkCount);
        var nodeRents = NodeRent.Select((rent, node) => rent * network.MostTurnsAt(node)).Sum();
        var unclaimed = Math.Max(0, prizes - linkRents - nodeRents);
        return TotalUnits + ((unclaimed + Scale - 1) / Scale);
    }
}
