using Lineweave.Core.Methods.Counting;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Methods.Search;

/// <summary>Anneals the line systems against their sections and their <see cref="OverflowCost"/>.</summary>
/// <remarks>Unlike tolls, which follow the lines that there are, this sees at once that a move overfills one.</remarks>
internal sealed class OverflowSearch
{
    private const int SweepsPerCooling = 200;

    /// <summary>The sweeps at full heat that take a cooling away from its start.</summary>
    private const int MeltingSweeps = 3;

    /// <summary>A cooling from the best design has its heat and its sweeps divided by this.</summary>
    private const int GentleDivisor = 2;

    private readonly Meter meter;
    private readonly Dice dice;
    private readonly Annealer annealer;

    public OverflowSearch(Instance instance, Joins start, Meter meter, Dice dice)
    {
        this.meter = meter;
        this.dice = dice;
        var editor = new JoinEditor(start);
        var model = new CombinedCost(new OverflowCost(instance, editor), InducedCost.For(instance, editor));
        annealer = new Annealer(instance, editor, model, dice);
    }

    /// <summary>The count takes every request to be free to use any line, and gives backups no room.</summary>
    public static bool Suits(Instance instance) => !instance.SomeRoutesAreGiven && !instance.HasProtection;

    /// <summary>One cooling: gently from the best design, or at full heat from where the last one ended.</summary>
    /// <param name="best">The best design so far.</param>
    /// <param name="cooling">The full heat, and the cold.</param>
    /// <param name="until">The share of the allowance by which it must have ended cold.</param>
    public Draft Cool(Joins best, Cooling cooling, double until)
    {
        var divisor = 1;
        if (dice.Flip())
        {
            divisor = GentleDivisor;
            annealer.Restart(best);
        }

        var once = new Cooling(cooling.Hot / divisor, cooling.Cold);
        meter.Spend(annealer.Run(once.Hot, MeltingSweeps * annealer.MovesPerSweep));

        // Were the start remembered as the best, most coolings would end as copies of it.
        annealer.Restart(annealer.Current.Joins);

        var sweeps = SweepsPerCooling / divisor;
        var usedBefore = meter.Fraction;
        for (var sweep = 0; sweep < sweeps && meter.Fraction < until && !meter.IsSpent; sweep++)
        {
            var shareOfSweeps = (double)sweep / sweeps;
            var shareOfTime = (meter.Fraction - usedBefore) / (until - usedBefore);
            var temperature = once.At(Math.Max(shareOfSweeps, shareOfTime));
            meter.Spend(annealer.Run(temperature, annealer.MovesPerSweep));
        }

        return annealer.Best;
    }
}
