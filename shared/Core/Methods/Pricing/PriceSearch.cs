using Lineweave.Core.Methods.Search;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Pricing;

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
    private const double PolishingHeat = 0.5;

    /// <summary>The first temperature over the last.</summary>
    private const double CoolsBy = 6;

    private Tariff Tariff => fibres.Tariff!;

    /// <summary>A new design, whose fibres owe only their starting point to <paramref name="start"/>.</summary>
    public Solution Found(Solution start)
    {
        var flows = ChooseFibres(start);
        var ductLoad = flows
            .SelectMany(flow => flow.Ends.Select(end => (Duct: DuctOf(end), flow.Units)))
            .ToLookup(use => use.Duct, use => use.Units);
        var doubled = ductLoad.Where(duct => duct.Sum() > fibres.Capacity).Select(duct => duct.Key).ToHashSet();
        var joins = LinesOnLitFibres.Lay(fibres, flows, TakesDoubledLink, meterFor(LayingShare), dice);

        var lit = Load(Tariff, joins, flows);
        RerouteEach(lit);
        return Anneal(lit, 1 - ChoosingShare - LayingShare);

        bool TakesDoubledLink(Flow flow) => flow.Ends.Any(end => doubled.Contains(DuctOf(end)));
    }

    public Solution Polish(Solution start) => Anneal(Load(Tariff, start.Joins, start.Flows!), share: 1);

    private int DuctOf(int end) => fibres.Network.DuctOf(End.Link(end));

    private Flow[] ChooseFibres(Solution start)
    {
        var percent = LeastRegeneratorPercent + dice.Below(MostRegeneratorPercent - LeastRegeneratorPercent);
        var guess = new Tariff(Tariff.Prices with { Regenerator = Tariff.Prices.Regenerator * percent / 100 });
        var lit = Load(guess, fibres.InstalledJoins(), start.Flows!);
        var cooling = Cooling.From(ChoosingHeat * MeanLightingPrice(), CoolsBy);
        return PriceAnnealer.Run(lit, cooling, meterFor(ChoosingShare), dice, laysLines: false).Flows!;
    }

    private Solution Anneal(LitNetwork lit, double share)
    {
        const double LeastHeatOverLighting = 0.02;
        var meanUnits = (double)fibres.Units / fibres.Requests.Length;
        var byRegenerators = PolishingHeat * Tariff.Prices.Regenerator * meanUnits;
        var hot = Math.Max(byRegenerators, LeastHeatOverLighting * MeanLightingPrice());
        return PriceAnnealer.Run(lit, Cooling.From(hot, CoolsBy), meterFor(share), dice, laysLines: true);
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
    private void RerouteEach(LitNetwork lit)
    {
        var placed = Enumerable.Range(0, fibres.Network.LinkCount).SelectMany(lit.Loading.On).Distinct();
        foreach (var flow in placed.ToList())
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
