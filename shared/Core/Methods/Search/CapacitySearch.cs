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
/// It anneals the line systems against tolls, which in turn follow the routes, so the lines grow where there is room.
/// Tolls only estimate the cost, so the lines are routed for real several times on the way down, each time alternating
/// routing and decomposition until neither gains.
/// </remarks>
internal sealed class CapacitySearch(Instance instance, Meter meter, Dice dice)
{
    /// <summary>Beyond this, a move under tolls is too slow to be worth it.</summary>
    public const int MostNodes = 160;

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
            var moveWork = Move(annealer, cooling, leastWork: tollWork);
            meter.Spend(tollWork + moveWork);

            var phase = (int)(meter.Fraction * cooling.Cycles * PhasesPerCycle);
            if (phase > lastPhase && IsInColderHalf(phase))
            {
                var routed = RouteForReal(editor.Joins.Clone(), best);
                best = best.OrBetter(routed);
            }

            lastPhase = phase;
        }

        return best;
    }

    private static bool IsInColderHalf(int phase) => phase % PhasesPerCycle >= PhasesPerCycle / 2;

    /// <summary>Anneals until it has done so much work, and returns the work that it did.</summary>
    private long Move(Annealer annealer, Cooling cooling, long leastWork)
    {
        var work = 0L;
        while (work < leastWork)
        {
            var temperature = TolledCost.Scale * cooling.At(meter.Fraction);
            work += annealer.Run(temperature, MovesPerRun);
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
