using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing.Pairs;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Routing;

/// <summary>
/// Routing first, as a planner would by hand: the shortest path, or for protection the shortest pair.
/// </summary>
internal static class ShortestFlows
{
    /// <summary>A flow for every request; given routes are kept. The paths are made as they are asked for.</summary>
    public static IEnumerable<Flow> Of(Instance instance, CancellationToken stop = default)
    {
        var flows = ShortestRoutes.Of(instance).Flows(stop);
        if (!instance.HasProtection)
        {
            return flows;
        }

        var protectability = new Protectability(instance);
        return flows.Select(flow =>
            instance.Requests[flow.Request].IsProtected ? protectability.Of(flow.Request).Shortest : flow
        );
    }
}
