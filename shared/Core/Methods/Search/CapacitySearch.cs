using Lineweave.Core.Methods.Counting;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Routing;
using Lineweave.Core.Routing.Capacity;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Search;

/// <summary>The joint search when fibres are scarce.</summary>
/// <remarks>
/// It anneals the line systems twice over. The <see cref="OverflowSearch"/> does best on meshes. Tolls, which follow
/// the routes, also see the units of several sections, and do best where those crowd a few links. Both only estimate
/// the cost, so promising lines are routed for real, alternating routing and decomposition until neither gains.
/// </remarks>
internal sealed class CapacitySearch(Instance instance, Meter meter, Dice dice)
{
    /// <summary>Beyond this, a move under tolls is too slow to be worth it.</summary>
    public const int MostNodes = 160;

    /// <summary>The share of the allowance that goes to the <see cref="OverflowSearch"/>.</summary>
    private const double OverflowShare = 0.6;

    /// <summary>Its estimate may be too high, so lines are routed if it is within this multiple of the best.</summary>
    private const double MostCostRouted = 1.03;

    /// <summary>A cooling cycle has so many equal phases. Each of its colder half begins with a real routing.</summary>
    private const int PhasesPerCycle = 8;

    /// <summary>The most that a link's toll changes in one adjustment, in sections.</summary>
    private const double TollStep = 0.05;

    /// <summary>The work of adjusting the tolls, apart from finding the routes.</summary>
    private const int WorkPerAdjustment = 10_000;

    /// <summary>The moves between two looks at the work done. They are few because each is slow.</summary>
    private const int MovesPerRun = 4;

    /// <summary>Never worse than the start, which must fit.</summary>
    public Solution Anneal(Solution start, Cooling cooling)
    {
        var best = OverflowSearch.Suits(instance) ? AnnealAgainstOverflow(start, cooling) : start;
        if (meter.IsSpent)
        {
            return best;
        }

        var cyclesLeft = (int)Math.Round(cooling.Cycles * (1 - meter.Fraction));
        return AnnealUnderTolls(best, cooling with { Cycles = Math.Max(1, cyclesLeft) });
    }

    private static bool IsInColderHalf(int phase) => phase % PhasesPerCycle >= PhasesPerCycle / 2;

    /// <summary>A design that falls short is cheap for that reason, so its cost is no yardstick.</summary>
    private static bool IsPromising(Draft draft, Score best) =>
        best.BlockedUnits > 0 || best.UnprotectedUnits > 0 || draft.Cost <= MostCostRouted * best.Cost;

    private Solution AnnealAgainstOverflow(Solution start, Cooling cooling)
    {
        var search = new OverflowSearch(instance, start.Joins, meter, dice);
        var best = start;

        // Drafts of one cost mostly differ only in joins that nothing uses.
        var costsRouted = new HashSet<long>();
        while (meter.Fraction < OverflowShare && !meter.IsSpent)
        {
            var draft = search.Cool(best.Joins, cooling, until: OverflowShare);
            if (IsPromising(draft, best.Score) && costsRouted.Add(draft.Cost))
            {
                best = best.OrBetter(RouteForReal(draft.Joins, best));
            }
        }

        return best;
    }

    private Solution AnnealUnderTolls(Solution start, Cooling cooling)
    {
        var usedBefore = meter.Fraction;
        var editor = new JoinEditor(start.Joins);
        var tolledCost = new TolledCost(instance, editor);
        var model = GivenRouteCost.AddTo(tolledCost, instance, editor, TolledCost.Scale);
        var annealer = new Annealer(instance, editor, model, dice);
        var tolls = new Tolls(instance);
        var routes = new Router(instance, editor.Joins, tolls.ByLink, Thoroughness.Quick);
        var best = start;
        var lastPhase = -1;
        while (!meter.IsSpent)
        {
            var routeWorkBefore = routes.Work;
            tolls.Adjust(routes, TollStep);
            tolledCost.Charge(tolls.ByLink);
            var tollWork = routes.Work - routeWorkBefore + WorkPerAdjustment;

            // Moves and tolls get equal shares of the work.
            var moveWork = Move(annealer, cooling.At(Progress()), leastWork: tollWork);
            meter.Spend(tollWork + moveWork);

            var phase = (int)(Progress() * cooling.Cycles * PhasesPerCycle);
            if (phase > lastPhase && IsInColderHalf(phase))
            {
                var routed = RouteForReal(editor.Joins.Clone(), best);
                best = best.OrBetter(routed);
            }

            lastPhase = phase;
        }

        return best;

        double Progress() => (meter.Fraction - usedBefore) / (1 - usedBefore);
    }

    /// <summary>Anneals until it has done so much work, and returns the work that it did.</summary>
    private static long Move(Annealer annealer, double temperature, long leastWork)
    {
        var work = 0L;
        while (work < leastWork)
        {
            work += annealer.Run(TolledCost.Scale * temperature, MovesPerRun);
        }

        return work;
    }

    private Solution RouteForReal(Joins joins, Solution best)
    {
        var routing = new CapacityRouting(Algorithm.Search.Name(), instance, joins, meter);
        var routed = routing.Route(best.FlowsIn(instance), best.Score);
        return Alternation.From(routed, instance, meter, best.Score);
    }
}
