using Lineweave.Core.Methods.Counting;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;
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

    private const int ChecksPerCycle = 4;
    private const double TollStep = 0.05;

    /// <summary>Never worse than the start, which must fit.</summary>
    public Solution Anneal(Solution start, Cooling cooling)
    {
        var editor = new JoinEditor(start.Joins);
        var tolled = new TolledCost(instance, editor);
        var annealer = new Annealer(
            instance,
            editor,
            GivenRouteCost.AddTo(tolled, instance, editor, TolledCost.Scale),
            dice
        );
        var tolls = new Tolls(instance);
        var routes = new PricedRoutes(instance, editor.Joins, tolls.ByLink);
        var (best, checks) = (start, 0);
        while (!meter.IsSpent)
        {
            var before = routes.Work;
            tolls.Adjust(routes, TollStep);
            tolled.Charge(tolls.ByLink);

            // Moves and tolls get equal shares of the work.
            var (tolling, moving) = (routes.Work - before + 10_000, 0L);
            while (moving < tolling)
            {
                moving += annealer.Run(TolledCost.Scale * cooling.At(meter.Fraction), moves: 4);
            }

            meter.Spend(tolling + moving);

            // The checks fall in the colder half of each cycle.
            var due = (int)(meter.Fraction * cooling.Cycles * 2 * ChecksPerCycle) + 1;
            if (due > checks && (checks = due) % (2 * ChecksPerCycle) is 0 or > ChecksPerCycle)
            {
                var routed = new CapacityRouting(Algorithm.Search.Name(), instance, editor.Joins.Clone(), meter).Route(
                    best.FlowsIn(instance),
                    best.Score
                );
                best =
                    Alternation.From(routed, instance, meter, best.Score) is var found && found.Score.Beats(best.Score)
                        ? found
                        : best;
            }
        }

        return best;
    }
}
