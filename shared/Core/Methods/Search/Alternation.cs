using Lineweave.Core.Methods.Decomposition;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Routing.Capacity;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Search;

/// <summary>Fits new line systems to the routes, routes over those within capacity, and so on while the design gets better.</summary>
internal static class Alternation
{
    public static Solution From(Solution routed, Instance instance, Meter meter, Score? toBeat = null)
    {
        while (!meter.IsSpent)
        {
            var traffic = ThroughTraffic.Of(routed.Flows!);
            var fitted = OptimalCut.Apply(instance, MaxThru.Configure(instance, traffic), traffic);
            var next = Score.Of(instance, fitted, routed.Flows!).Beats(routed.Score)
                ? new CapacityRouting(routed.Algorithm, instance, fitted, meter).Route(routed.Flows!, toBeat)
                : routed;
            if (!next.Score.Beats(routed.Score))
            {
                break;
            }

            routed = next;
        }

        return routed;
    }
}
