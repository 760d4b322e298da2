using System.Runtime.CompilerServices;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Methods.Bounds.Capacity;

/// <summary>Bounds the prizes that one line system can earn within the capacity of its links.</summary>
/// <remarks>
/// Each link has a toll, and a unit rides if its prize is more than the tolls on its way. Whatever the tolls, the
/// line earns no more than what those units keep, plus the tolls of full links.
/// </remarks>
internal sealed class Appraiser(Instance instance, Prices prices)
{
    private const int SignShift = 63;
    private const int WorkPerSection = 4;
    private const int WorkPerStop = 25;

    private readonly long[] load = new long[LineWalk.MostStopsIn(instance.Network)];

    /// <summary>For each pair, its best ride so far. A line whose end touches it again offers more than one.</summary>
    private readonly Ride[] rideOf = new Ride[prices.Units.Length];
    private readonly int[] riders = new int[prices.Units.Length];
    private int riderCount;

    public long Work { get; private set; }

    /// <summary>The pairs whose units ride on the line last appraised.</summary>
    public ReadOnlySpan<int> Riders => riders.AsSpan(0, riderCount);

    /// <summary>How far those units overfill a link of that line, or below 0 the room that they leave.</summary>
    public long ExcessOn(int position) => load[position] - instance.Capacity;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Earnings(LineShape line, ReadOnlySpan<long> tolls)
    {
        var length = line.Ends.Length;
        FindRides(line, tolls);

        var earnings = 0L;
        var loadChange = load.AsSpan(0, length + 1);
        loadChange.Clear();
        var rideOf = this.rideOf;
        var unitsOf = prices.Units;
        foreach (var pair in Riders)
        {
            var ride = rideOf[pair];
            var units = unitsOf[pair];
            earnings += units * ride.Kept;
            loadChange[ride.From] += units;
            loadChange[ride.To] -= units;
            rideOf[pair] = default;
        }

        var unitsOnLink = 0L;
        for (var position = 0; position < length; position++)
        {
            unitsOnLink += loadChange[position];
            load[position] = unitsOnLink;
            earnings += instance.Capacity * tolls[position];
        }

        Work += (WorkPerStop * length) + (WorkPerSection * length * length / 2);
        return earnings;
    }

    /// <summary>
    /// What a line's last link adds to its earnings at most, if it has no toll. Units are counted again if the line
    /// has been at that node before.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long EarningsOfTip(LineShape line, ReadOnlySpan<long> tolls)
    {
        var tip = line.Ends.Length;
        var pairWith = prices.PairsWith(line.Nodes[tip]);
        var units = prices.Units;
        var prize = prices.Prize;
        var earnings = 0L;
        var toll = 0L;
        for (var from = tip - 1; from >= line.FirstInReach[tip]; from--)
        {
            var pair = pairWith[line.Nodes[from]];
            toll += tolls[from];
            earnings += units[pair] * AtLeastZero(prize[pair] - toll);
        }

        Work += WorkPerStop + (WorkPerSection * tip);
        return earnings;
    }

    /// <summary>With no branch to mispredict.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long AtLeastZero(long value) => value & ~(value >> SignShift);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindRides(LineShape line, ReadOnlySpan<long> tolls)
    {
        // Locals can stay in registers, where fields would be read again after every write.
        var rideOf = this.rideOf;
        var riders = this.riders;
        var prize = prices.Prize;
        var nodes = line.Nodes;
        var count = 0;
        for (var to = 1; to < nodes.Length; to++)
        {
            var pairWith = prices.PairsWith(nodes[to]);
            var first = line.FirstInReach[to];
            var toll = 0L;
            for (var from = to - 1; from >= first && toll < Prices.Scale; from--)
            {
                toll += tolls[from];
                var pair = pairWith[nodes[from]];
                var kept = prize[pair] - toll;
                ref var ride = ref rideOf[pair];
                if (kept <= ride.Kept)
                {
                    continue;
                }

                if (ride.Kept == 0)
                {
                    riders[count] = pair;
                    count++;
                }

                ride = new Ride(kept, from, to);
            }
        }

        riderCount = count;
    }

    /// <summary>What a unit keeps of its prize on the section between two stops.</summary>
    private readonly record struct Ride(long Kept, int From, int To);
}
