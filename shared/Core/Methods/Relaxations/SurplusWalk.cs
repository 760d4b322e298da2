using System.Runtime.CompilerServices;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Methods.Relaxations;

/// <summary>The check of a <see cref="WholeLineModel"/>, by a walk through every line that keeps none.</summary>
internal sealed class SurplusWalk
{
    private const long WorkPerLine = 11;
    private const double WorkPerPartner = 0.5;
    private const int LinesBetweenLooksAtMeter = 1 << 16;

    /// <summary>All bits are set, so that a worth can be masked with it and needs no branch.</summary>
    private const long OnLine = -1;

    private readonly PathRules rules;
    private readonly Network network;
    private readonly Meter meter;
    private readonly long[] rent;
    private readonly (int Node, long Worth)[][] partnersOf;
    private readonly long workPerLine;
    private readonly long[] maskOf;

    /// <summary>For each link, the largest share of a line's profit that falls to it.</summary>
    private readonly long[] surplusOn;

    private int linesUntilLook = LinesBetweenLooksAtMeter;
    private bool isCutShort;

    private SurplusWalk(PathRules rules, SitePairs pairs, long[] worth, long[] rent, Meter meter)
    {
        this.rules = rules;
        this.rent = rent;
        this.meter = meter;
        network = rules.Instance.Network;
        maskOf = new long[network.NodeCount];
        partnersOf = [.. Enumerable.Range(0, network.NodeCount).Select(PartnersOf)];
        workPerLine = WorkForEachLine(network, pairs.Count);
        surplusOn = Array.ConvertAll(rent[..network.LinkCount], each => -each);

        (int, long)[] PartnersOf(int node) =>
            [.. pairs.PartnersOf(node).Select(other => (other, worth[pairs.Of(node, other)]))];
    }

    public static long WorkForEachLine(Network network, int pairCount)
    {
        var partnersPerNode = 2.0 * pairCount / network.NodeCount;
        return WorkPerLine + (long)(WorkPerPartner * partnersPerNode);
    }

    /// <summary>No line systems collect more. Null if the meter runs out before the last line.</summary>
    public static long? MostWorth(PathRules rules, SitePairs pairs, long[] worth, long[] rent, Meter meter)
    {
        var walk = new SurplusWalk(rules, pairs, worth, rent, meter);
        var network = walk.network;
        for (var end = 0; end < network.EndCount && !walk.isCutShort; end++)
        {
            walk.maskOf[network.NodeAt(end)] = OnLine;
            walk.Follow(end, links: 1, network.Km(End.Link(end)), profitBefore: 0);
            walk.maskOf[network.NodeAt(end)] = 0;
        }

        return walk.isCutShort ? null : LinePool.AllRents(network, rent) + walk.surplusOn.Sum();
    }

    /// <summary>Returns the largest profit for each link of the line that stops here, or of any that goes on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Follow(int end, int links, double km, long profitBefore)
    {
        var link = End.Link(end);
        var node = network.FarNode(end);
        var profit = profitBefore + WorthOfJoining(node) - rent[link];

        // Division rounds towards 0, so one more is never too little.
        var largest = (profit / links) + 1;
        var profitAfterTurn = profit - rent[network.LinkCount + node];
        maskOf[node] = OnLine;
        foreach (var next in rules.EndsAfter(end))
        {
            var longerKm = km + network.Km(End.Link(next));
            if (maskOf[network.FarNode(next)] != OnLine && rules.FitsOneLine(links + 1, longerKm) && MayGoOn())
            {
                largest = Math.Max(largest, Follow(next, links + 1, longerKm, profitAfterTurn));
            }
        }

        maskOf[node] = 0;
        surplusOn[link] = Math.Max(surplusOn[link], largest);
        return largest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long WorthOfJoining(int node)
    {
        var masks = maskOf;
        var sum = 0L;
        foreach (var (other, worth) in partnersOf[node])
        {
            sum += worth & masks[other];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayGoOn()
    {
        linesUntilLook--;
        if (linesUntilLook == 0)
        {
            linesUntilLook = LinesBetweenLooksAtMeter;
            meter.Spend(LinesBetweenLooksAtMeter * workPerLine);
            isCutShort = meter.IsSpent;
        }

        return !isCutShort;
    }
}
