using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Routing;

/// <summary>
/// Every request's cheapest flow over given line systems, where some are constrained. Capacity is ignored.
/// </summary>
/// <param name="Flows">One for each request.</param>
/// <param name="LeastCost">Over these lines, no flows that protect the same requests cost less.</param>
internal sealed record ConstrainedRoutes(Flow[] Flows, long LeastCost)
{
    public static ConstrainedRoutes Over(Instance instance, Joins joins, CancellationToken stop)
    {
        var noTolls = new double[instance.Network.LinkCount];
        var router = new Router(instance, joins, noTolls, Thoroughness.For(instance));
        var flows = new List<Flow>();
        var leastCost = 0L;
        foreach (var index in instance.BySource)
        {
            stop.ThrowIfCancellationRequested();
            var quote = router.Route(index);
            var flow = quote.Flow!.Value;
            flows.Add(flow);
            leastCost += flow.Units * (long)quote.LeastPrice;
        }

        return new ConstrainedRoutes([.. flows], leastCost);
    }

    public Solution AsSolution(string algorithm, Instance instance, Joins joins) =>
        new(algorithm, joins, Score.Of(instance, joins, Flows), Flows);
}
