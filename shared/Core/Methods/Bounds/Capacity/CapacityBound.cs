using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Bounds.Capacity;

/// <summary>A bound from how few units the line systems have room to carry in one section.</summary>
/// <remarks>
/// Give each pair of nodes a prize of up to one section. A unit then costs at least 1 and its prize, less the prize if
/// it rides in one section. So a design costs at least all units and prizes, less what its lines earn. If no possible
/// line earns more than the rent of its links and nodes, the lines of a design earn no more than all rents together.
/// This is the dual of a linear program with a column for each line system and its load. Any prices give a bound, once
/// a <see cref="LineCensus"/> has checked every line in whole numbers; <see cref="PriceAscent"/> only chooses them.
/// Given routes and limits on the length of paths are relaxed.
/// </remarks>
internal static class CapacityBound
{
    private const string Proof = "the room on every possible line system";

    /// <summary>With more lines, counting both directions, the prices take too many seconds to settle.</summary>
    private const double MostLines = 5e6;

    // These keep every sum within 64 bits.
    private const int MostNodes = 128;
    private const int MostLinks = 256;
    private const long MostUnits = 10_000_000;

    private const int MostRounds = 72;

    /// <summary>A round's census takes only one start in so many.</summary>
    private const int Parts = 7;

    private const int RoundsPerFullCensus = 18;

    /// <summary>The last census begins when the time left is that of so many rounds.</summary>
    private const double RoundsKeptForLastCensus = 8;

    /// <summary>Takes milliseconds.</summary>
    public static bool IsWorthTrying(Instance instance)
    {
        var network = instance.Network;
        var hasOnlyPlainLines = instance.Installed.Length == 0 && !instance.AllowRepeatedNodes;
        var isCrowded = instance.MayFillFibers && instance.Tariff is null && network.LinkCount > 0;
        var isSmall = network.NodeCount <= MostNodes && network.LinkCount <= MostLinks && instance.Units <= MostUnits;
        return hasOnlyPlainLines && isCrowded && isSmall && LineWalk.EstimateCount(instance) <= MostLines;
    }

    /// <summary>The best bound that it has checked when the meter is spent, if any.</summary>
    /// <param name="instance">The problem.</param>
    /// <param name="best">Of the best design so far. The work ends when the bound meets it.</param>
    /// <param name="meter">Is charged for all the work.</param>
    public static LowerBound For(Instance instance, Score best, Meter meter)
    {
        if (best.BlockedUnits > 0 || !IsWorthTrying(instance))
        {
            return LowerBound.None;
        }

        // Backups count only when a design has shown that every unit can have one.
        var counted = best.UnprotectedUnits == 0 ? instance.Relaxed : instance;
        var cost = Raise(counted, best.Cost, meter);
        return cost > 0 ? new LowerBound(cost, Proof) : LowerBound.None;
    }

    private static long Raise(Instance instance, long goal, Meter meter)
    {
        var prices = new Prices(instance);
        var census = new LineCensus(instance, prices, meter);
        var ascent = new PriceAscent(instance, prices, meter);
        var allStarts = Enumerable.Range(0, instance.Network.EndCount);
        var bound = 0L;
        for (var round = 1; round <= MostRounds && bound < goal && !meter.IsSpent; round++)
        {
            var secondsBefore = meter.SecondsUsed;
            var part = round % Parts;
            census.Take(allStarts.Where(start => start % Parts == part), ascent.Candidates);
            ascent.RunRound();

            var isLast = meter.SecondsLeft < RoundsKeptForLastCensus * (meter.SecondsUsed - secondsBefore);
            var isDue = isLast || round % RoundsPerFullCensus == 0;
            var couldGain = prices.BoundWith(surplusPerLink: 0) > bound;
            if (isDue && couldGain && census.Take(allStarts, ascent.Candidates) is { } surplusPerLink)
            {
                bound = Math.Max(bound, prices.BoundWith(surplusPerLink));
            }
        }

        return bound;
    }
}
