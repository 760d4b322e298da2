using Lineweave.Core.Methods.Search;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Pricing;

/// <summary>The best design that a slice of the search passed through, and the one at which it ended.</summary>
internal sealed record PriceStep(Solution Best, Solution Last);

/// <summary>Chooses the lit fibre pairs, the line systems and the routes, for the lowest price.</summary>
/// <param name="fibres">The instance of all fibre pairs.</param>
/// <param name="meterFor">Makes the meter for a share of the allowance.</param>
/// <param name="dice">Makes every random choice.</param>
internal sealed class PriceSearch(Instance fibres, Func<double, Meter> meterFor, Dice dice)
{
    // A founder's allowance goes to choosing fibres, then to laying lines on them, and the rest to everything at once.
    private const double ChoosingShare = 0.35;
    private const double LayingShare = 0.15;

    // While fibres are chosen there are no lines, so each node passed counts as this much of a regenerator, at random.
    private const int LeastRegeneratorPercent = 20;
    private const int MostRegeneratorPercent = 45;

    /// <summary>The first temperature while fibres are chosen, as a share of what lighting one costs.</summary>
    private const double ChoosingHeat = 0.15;

    /// <summary>The first temperature with lines, in regenerators for each unit of a mean request.</summary>
    private const double PolishingHeat = 0.8;

    /// <summary>The first temperature over the last.</summary>
    private const double CoolsBy = 6;

    private Tariff Tariff => fibres.Tariff!;

    /// <summary>A new design, whose fibres owe only their starting point to <paramref name="start"/>.</summary>
    public PriceStep Found(Solution start)
    {
        var flows = ChooseFibres(start);
        var joins = LinesOnLitFibres.Lay(fibres, flows, meterFor(LayingShare), dice);
        var lit = Load(Tariff, joins, flows);
        RerouteEach(lit);
        return Anneal(lit, from: 0, to: 1, meterFor(1 - ChoosingShare - LayingShare));
    }

    /// <summary>The part of one long cooling that lies between two shares of it.</summary>
    public PriceStep Polish(Solution start, double from, double to) =>
        Anneal(Load(Tariff, start.Joins, start.Flows!), from, to, meterFor(1));

    private Flow[] ChooseFibres(Solution start)
    {
        var percent = LeastRegeneratorPercent + dice.Below(MostRegeneratorPercent - LeastRegeneratorPercent);
        var guess = new Tariff(Tariff.Prices with { Regenerator = Tariff.Prices.Regenerator * percent / 100 });
        var lit = Load(guess, fibres.InstalledJoins(), start.Flows!);
        var cooling = Cooling.From(ChoosingHeat * MeanLightingPrice(), CoolsBy);
        return PriceAnnealer.Run(lit, cooling, meterFor(ChoosingShare), dice, laysLines: false).Flows!;
    }

    private PriceStep Anneal(LitNetwork lit, double from, double to, Meter meter)
    {
        const double LeastHeatOverLighting = 0.02;
        var meanUnits = (double)fibres.Units / fibres.Requests.Length;
        var byRegenerators = PolishingHeat * Tariff.Prices.Regenerator * meanUnits;
        var hot = Math.Max(byRegenerators, LeastHeatOverLighting * MeanLightingPrice());
        var whole = Cooling.From(hot, CoolsBy);
        var part = new Cooling(whole.At(from), whole.At(to));
        var best = PriceAnnealer.Run(lit, part, meter, dice, laysLines: true);
        return new PriceStep(best, lit.AsSolution(best.Algorithm));
    }

    /// <summary>Never 0, so that every temperature is above it.</summary>
    private double MeanLightingPrice()
    {
        var links = Enumerable.Range(0, fibres.Network.LinkCount);
        var mean = links.Average(link => Tariff.OfLighting(fibres.Network.Km(link)));
        return mean > 0 ? mean : Tariff.Prices.Oadm + Tariff.Prices.Regenerator + Tariff.Prices.Transponder;
    }

    private LitNetwork Load(Tariff tariff, Joins joins, Flow[] flows)
    {
        var lit = new LitNetwork(fibres, tariff, joins);
        foreach (var flow in flows)
        {
            lit.Loading.Place(flow);
        }

        lit.Commit();
        return lit;
    }

    /// <summary>
    /// Moves each flow to its cheapest route under new lines. Its old one is always there to fall back on.
    /// </summary>
    private static void RerouteEach(LitNetwork lit)
    {
        foreach (var flow in lit.Loading.All.ToList())
        {
            var before = lit.Score;
            lit.Loading.Lift(flow);
            lit.Offer(sharingUnits: 1);
            lit.Carry(flow.Flow.Request, withBackup: true);
            if (before.Beats(lit.Score))
            {
                lit.Rollback();
            }

            lit.Commit();
        }

        lit.DarkenIdle();
        lit.Commit();
    }
}
