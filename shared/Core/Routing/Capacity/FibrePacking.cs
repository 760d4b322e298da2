using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Routing.Capacity;

/// <summary>Flows that are placed one by one, in whole numbers, and never overfill a fibre.</summary>
internal sealed class FibrePacking(Instance instance, Joins joins)
{
    private const double Closed = double.PositiveInfinity;

    private readonly long[] room = [.. Enumerable.Repeat(instance.Capacity, instance.Network.LinkCount)];
    private readonly long[] waiting = [.. instance.Requests.Select(request => request.Units)];
    private readonly List<Flow> placed = [];

    public Solution AsSolution(string algorithm)
    {
        var byRoute = placed.GroupBy(flow => flow, Flow.SameRoute);
        Flow[] flows = [.. byRoute.Select(same => same.Key with { Units = same.Sum(flow => flow.Units) })];
        return new Solution(algorithm, joins, Score.Of(instance, joins, flows), flows);
    }

    /// <summary>Places as much of a flow as is wanted and fits.</summary>
    public void Place(Flow flow)
    {
        var wanted = Math.Min(flow.Units, waiting[flow.Request]);
        var units = Math.Min(wanted, flow.Path.Min(end => room[End.Link(end)]));
        if (units <= 0)
        {
            return;
        }

        placed.Add(flow with { Units = units });
        waiting[flow.Request] -= units;
        foreach (var end in flow.Path)
        {
            room[End.Link(end)] -= units;
        }
    }

    /// <summary>
    /// Gives every waiting unit the cheapest route that still has room, given routes first since they have no other.
    /// Afterwards, no unit that is left has any way through. Returns the work that it took.
    /// </summary>
    /// <remarks>Each link fills once, so this is O(sources + links) searches.</remarks>
    public long Fill(double[] tolls)
    {
        double[] tollsOrClosed = [.. tolls.Select((toll, link) => room[link] > 0 ? toll : Closed)];
        var routes = new PricedRoutes(instance, joins, tollsOrClosed);
        foreach (var index in instance.BySource)
        {
            var request = instance.Requests[index];
            while (waiting[index] > 0 && double.IsFinite(routes.PriceOf(request)))
            {
                var path = routes.PathOf(request);
                Place(new Flow(index, waiting[index], path));
                foreach (var link in path.Select(End.Link).Where(link => room[link] == 0))
                {
                    tollsOrClosed[link] = Closed;
                    routes.Forget();
                }
            }
        }

        return routes.Work;
    }
}
