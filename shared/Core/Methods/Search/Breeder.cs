using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Methods.Search;

/// <summary>
/// Makes the designs of a pool: founders by annealing the whole network, and children by crossing two designs.
/// </summary>
/// <param name="instance">The problem.</param>
/// <param name="start">The design from which a founder is melted, unless it begins with no joins.</param>
/// <param name="costPerNode">The scale of the recipe's temperatures.</param>
/// <param name="bound">A lower bound on the cost. A design that meets it ends the breeding.</param>
/// <param name="meter">Is charged for all the work.</param>
/// <param name="dice">Makes every random choice.</param>
internal sealed class Breeder(Instance instance, Joins start, double costPerNode, long bound, Meter meter, Dice dice)
{
    /// <summary>The work of loading a parent and grafting onto it, for each link end of the network.</summary>
    private const long GraftWorkPerEnd = 200;

    private readonly Recipe recipe = Recipe.For(instance.Network);
    private readonly Annealer annealer = Annealer.From(
        instance,
        start,
        dice,
        Recipe.For(instance.Network).SkipsKnownLosses
    );
    private readonly int[]?[] outwardsFrom = new int[instance.Network.NodeCount][];

    private int[] AllNodes => Outwards(centre: 0);

    private bool HasMetBound => annealer.BestCost <= bound;

    /// <summary>
    /// A long line survives any melting, so founders made from one design share its plan. They begin with no joins at
    /// all whenever there are sweeps enough.
    /// </summary>
    public Draft Found(int mostSweeps)
    {
        var sweeps = DrawFounderSweeps(mostSweeps);
        var cooling = recipe.FounderCooling.Times(costPerNode);
        var isFromScratch = sweeps > DrawTooFewFromScratch();
        annealer.Restart(isFromScratch ? instance.InstalledJoins() : start);
        Melt(cooling.Hot);
        return Cool(AllNodes, cooling, sweeps);
    }

    /// <summary>
    /// Good designs differ in some regions and agree in others, so the child takes one region from the donor. A short,
    /// cool annealing round that region then mends the seam.
    /// </summary>
    public Draft Cross(Draft parent, Draft donor)
    {
        var centre = dice.Below(instance.Network.NodeCount);
        var nearestFirst = Outwards(centre);
        var graftedCount = DrawGraftSize();
        annealer.Restart(parent.Joins);
        annealer.Graft(donor.Joins, nearestFirst.Take(graftedCount));
        meter.Spend(GraftWorkPerEnd * instance.Network.EndCount);

        var seamCount = (int)(graftedCount * recipe.NodesMendedPerGrafted) + recipe.ExtraNodesMended;
        var mended = nearestFirst.AsSpan(0, Math.Min(nearestFirst.Length, seamCount));
        var cooling = DrawChildCooling();
        return Cool(mended, cooling, recipe.SweepsPerChild);
    }

    /// <summary>Runs of different lengths end in different kinds of design, so the length varies.</summary>
    private int DrawFounderSweeps(int mostSweeps)
    {
        var halvings = dice.Below(recipe.MostFounderHalvings + 1);
        var fewestSweeps = Math.Min(mostSweeps, recipe.EnoughFromScratch);
        return Math.Max(fewestSweeps, mostSweeps >> halvings);
    }

    /// <summary>Between the recipe's two thresholds, more sweeps make a start from scratch likelier.</summary>
    private int DrawTooFewFromScratch()
    {
        var gap = recipe.EnoughFromScratch - recipe.TooFewFromScratch;
        return recipe.TooFewFromScratch + dice.Below(gap);
    }

    /// <summary>The centre and at most half the network: with more, parent and donor only swap roles.</summary>
    private int DrawGraftSize()
    {
        var mostAround = Math.Min(instance.Network.NodeCount / 2, recipe.MostNodesGraftedAround);
        var around = dice.Below(mostAround + 1);
        return 1 + around;
    }

    private Cooling DrawChildCooling()
    {
        var mostSteps = recipe.MostChildHeatSteps;
        var stepsHotter = dice.Below((2 * mostSteps) + 1) - mostSteps;
        var heat = recipe.ChildHeat * Math.Pow(recipe.ChildHeatStep, stepsHotter);
        return Cooling.From(heat * costPerNode, recipe.ChildCoolsBy);
    }

    private int[] Outwards(int centre)
    {
        outwardsFrom[centre] ??= Region.Outwards(instance.Network, centre);
        return outwardsFrom[centre]!;
    }

    private void Melt(double temperature)
    {
        annealer.FocusOn(AllNodes);
        for (var sweep = 0; sweep < recipe.MeltingSweeps && meter.Fraction < recipe.MeltingEndsAt; sweep++)
        {
            Sweep(temperature);
        }

        // Were the start remembered as the best, every founder that fails to beat it would be a copy of it.
        annealer.Restart(annealer.Current.Joins);
    }

    private Draft Cool(ReadOnlySpan<int> nodes, Cooling cooling, int sweeps)
    {
        annealer.FocusOn(nodes);
        var usedBefore = meter.Fraction;
        for (var sweep = 0; sweep < sweeps && !HasMetBound && !meter.IsSpent; sweep++)
        {
            // Near the end of the allowance it cools faster, so as to end cold.
            var shareOfSweeps = (double)sweep / sweeps;
            var shareOfAllowanceLeft = (meter.Fraction - usedBefore) / (1 - usedBefore);
            var progress = Math.Max(shareOfSweeps, shareOfAllowanceLeft);
            Sweep(cooling.At(progress));
        }

        if (HasMetBound)
        {
            meter.SpendAll();
        }

        return annealer.Best;
    }

    private void Sweep(double temperature)
    {
        var work = annealer.Run(temperature, annealer.MovesPerSweep);
        meter.Spend(work);
    }
}
