using Lineweave.Core.Methods.Decomposition;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Routing.Capacity;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Search;

/// <summary>
/// Fits new line systems to the routes, routes over those within capacity, and so on while the design gets better.
/// </summary>
internal static class Alternation
{
    public static Solution From(Solution routed, Instance instance, Meter meter, Score? toBeat = null)
    {
        var best = routed;
        while (!meter.IsSpent)
        {
            var flows = best.Flows!;
            var fitted = FitLinesTo(flows, instance);
            var refitted = Score.Of(instance, fitted, flows);
            if (!refitted.Beats(best.Score))
            {
                break;
            }

            var routing = new CapacityRouting(best.Algorithm, instance, fitted, meter);
            var rerouted = routing.Route(flows, toBeat);
            if (!rerouted.Score.Beats(best.Score))
            {
                break;
            }

            best = rerouted;
        }

        return best;
    }

    private static Joins FitLinesTo(Flow[] flows, Instance instance)
    {
        var traffic = ThroughTraffic.Of(flows);
        var uncut = MaxThru.Configure(instance, traffic);
        return OptimalCut.Apply(instance, uncut, traffic);
    }
}
