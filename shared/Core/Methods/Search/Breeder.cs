using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Methods.Search;

/// <summary>Makes the designs of a pool: founders by annealing the whole network, and children by crossing two designs.</summary>
internal sealed class Breeder(Instance instance, Joins start, double costPerNode, long bound, Meter meter, Dice dice)
{
    private const int MeltingSweeps = 3;
    private const int MostNodesGrafted = 80;

    /// <summary>A child's usual temperature, as a share of the cost per node.</summary>
    private const double ChildHeat = 0.03;

    private readonly Recipe recipe = Recipe.For(instance.Network);
    private readonly Annealer annealer = Annealer.From(
        instance,
        start,
        dice,
        Recipe.For(instance.Network).SkipsKnownLosses
    );
    private readonly int[]?[] outwardsFrom = new int[instance.Network.NodeCount][];

    /// <summary>
    /// A long line survives any melting, so founders made from one design share its plan. They begin with no joins at all
    /// whenever there are sweeps enough. Runs of different lengths end in different kinds of design, so those vary too.
    /// </summary>
    public Draft Found(int mostSweeps)
    {
        var sweeps = Math.Max(Math.Min(mostSweeps, recipe.EnoughFromScratch), mostSweeps >> dice.Below(3));
        var cooling = recipe.FounderCooling.Times(costPerNode);
        var isFromScratch =
            sweeps > recipe.TooFewFromScratch + dice.Below(recipe.EnoughFromScratch - recipe.TooFewFromScratch);
        annealer.Restart(isFromScratch ? instance.InstalledJoins() : start);

        // Were the start remembered as the best, every founder that fails to beat it would be a copy of it.
        annealer.FocusOn(Outwards(0));
        for (var sweep = 0; sweep < MeltingSweeps && meter.Fraction < 0.5; sweep++)
        {
            meter.Spend(annealer.Run(cooling.Hot, annealer.MovesPerSweep));
        }

        annealer.Restart(annealer.Current.Joins);
        return Cool(Outwards(0), cooling, sweeps);
    }

    /// <summary>
    /// Good designs differ in some regions and agree in others, so the child takes one region from the donor. A short,
    /// cool annealing round that region then mends the seam.
    /// </summary>
    public Draft Cross(Draft parent, Draft donor)
    {
        var nodes = Outwards(dice.Below(outwardsFrom.Length));
        var size = 1 + dice.Below(1 + Math.Min(nodes.Length / 2, MostNodesGrafted));
        annealer.Restart(parent.Joins);
        annealer.Graft(donor.Joins, nodes.Take(size));
        meter.Spend(200L * instance.Network.EndCount);
        var warmth = ChildHeat * Math.Pow(1.25, dice.Below(9) - 4);
        return Cool(
            nodes.AsSpan(0, Math.Min(nodes.Length, (size * 3 / 2) + 8)),
            Cooling.From(warmth * costPerNode, by: 8),
            recipe.SweepsPerChild
        );
    }

    private int[] Outwards(int centre) => outwardsFrom[centre] ??= Region.Outwards(instance.Network, centre);

    private Draft Cool(ReadOnlySpan<int> nodes, Cooling cooling, int sweeps)
    {
        annealer.FocusOn(nodes);
        for (
            var (sweep, begun) = (0, meter.Fraction);
            sweep < sweeps && annealer.BestCost > bound && !meter.IsSpent;
            sweep++
        )
        {
            // Near the end of the allowance it cools faster, so as to end cold.
            var fraction = Math.Max((double)sweep / sweeps, (meter.Fraction - begun) / (1 - begun));
            meter.Spend(annealer.Run(cooling.At(fraction), annealer.MovesPerSweep));
        }

        if (annealer.BestCost <= bound)
        {
            meter.SpendAll();
        }

        return annealer.Best;
    }
}
