using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Methods.Relaxations;

/// <summary>A Lagrangian bound on the cost, from the <see cref="Traffic"/> and an <see cref="ILineModel"/>.</summary>
/// <remarks>
/// The traffic says what each direct pair is worth, and the lines say how direct they can make the pairs. Each answers
/// the other in turn. The floor's constant less the most that lines can collect is a bound at every step, and it counts
/// once it has been checked in whole numbers.
/// </remarks>
internal sealed class Relaxation(Traffic traffic, ILineModel lines, CostFloor floor, Ticks ticks)
{
    private const int StepsBetweenChecks = 10;

    /// <summary>The bound of the last check, which need not be the best.</summary>
    private long lastChecked;

    public ILineModel Lines => lines;

    /// <summary>The best bound so far, before it is rounded up.</summary>
    public double Value { get; private set; }

    public long Bound => (long)Math.Ceiling(Value);

    /// <summary>For each pair of sites.</summary>
    public double[] Worth => floor.Worth;

    /// <summary>With its share of the checks.</summary>
    public long WorkPerStep => traffic.WorkPerStep + lines.WorkPerStep + (lines.WorkPerCheck / StepsBetweenChecks);

    /// <summary>It starts from each demand's fewest sections.</summary>
    public static Relaxation Start(Traffic traffic, ILineModel lines, long cutoff)
    {
        var floor = new CostFloor(traffic.PairCount);
        var allDirect = new double[traffic.PairCount];
        Array.Fill(allDirect, double.PositiveInfinity);
        traffic.Raise(floor, allDirect, share: 1);
        return new Relaxation(traffic, lines, floor, new Ticks(cutoff));
    }

    /// <summary>The same for some of the designs. It goes on from here, and leaves this one as it is.</summary>
    public Relaxation On(ILineModel fewerLines) => new(traffic, fewerLines, floor.Clone(), ticks) { Value = Value };

    /// <summary>Ends when it reaches the cutoff, and hurries so as to end by this share of the allowance.</summary>
    public void Ascend(Ascent ascent, long cutoff, Meter meter, double until)
    {
        var unitsPerEnd = traffic.PathUnits / lines.Paths.Network.EndCount;
        var directness = new double[traffic.PairCount];
        var usedBefore = meter.Fraction;
        Check(meter);
        for (var step = 1; ; step++)
        {
            var shareOfTime = (meter.Fraction - usedBefore) / Math.Max(double.Epsilon, until - usedBefore);
            var progress = Math.Max((double)step / ascent.Steps, shareOfTime);
            lines.Step(floor.Worth, unitsPerEnd * ascent.TemperatureAt(progress), directness);
            meter.Spend(lines.WorkPerStep + traffic.WorkPerStep);

            // The lines have just answered this floor, so now is when their multipliers fit it best.
            var isOver = progress >= 1 || meter.IsSpent;
            if (isOver || step % StepsBetweenChecks == 0)
            {
                Check(meter);
            }

            if (isOver || Bound >= cutoff)
            {
                return;
            }

            traffic.Raise(floor, directness, ascent.ShareAt(progress));
        }
    }

    /// <summary>After an ascent: without the paths that no design below the cutoff has.</summary>
    public Relaxation Narrowed(long cutoff) => On(lines.WithoutLossesAbove(ticks.Above(cutoff - 1) - lastChecked));

    private void Check(Meter meter)
    {
        lastChecked = floor.ConstantIn(ticks) - lines.MostWorth(floor.WorthIn(ticks), ticks);
        Value = Math.Max(Value, ticks.CostOf(lastChecked));
        meter.Spend(lines.WorkPerCheck);
    }
}
