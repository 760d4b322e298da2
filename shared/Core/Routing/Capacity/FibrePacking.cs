using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Routing.Capacity;

/// <summary>Flows that are placed one by one, in whole numbers, and never overfill a fibre.</summary>
internal sealed class FibrePacking(Instance instance, Joins joins)
{
    private readonly long[] room = [.. Enumerable.Repeat(instance.Capacity, instance.Network.LinkCount)];
    private readonly long[] waiting = [.. instance.Requests.Select(request => request.Units)];
    private readonly List<Flow> placed = [];

    public Solution AsSolution(string algorithm)
    {
        Flow[] flows =
        [
            .. placed
                .GroupBy(flow => flow, Flow.SameRoute)
                .Select(same => same.Key with { Units = same.Sum(flow => flow.Units) }),
        ];
        return new Solution(algorithm, joins, Score.Of(instance, joins, flows), flows);
    }

    /// <summary>Places as much of a flow as is wanted and fits.</summary>
    public void Place(Flow flow)
    {
        var units = Math.Min(Math.Min(flow.Units, waiting[flow.Request]), flow.Path.Min(end => room[End.Link(end)]));
        if (units > 0)
        {
            placed.Add(flow with { Units = units });
            waiting[flow.Request] -= units;
            Array.ForEach(flow.Path, end => room[End.Link(end)] -= units);
        }
    }

    /// <summary>
    /// Gives every waiting unit the cheapest route that still has room, given routes first since they have no other.
    /// Afterwards, no unit that is left has any way through. Each link fills once, so this is O(sources + links) searches.
    /// </summary>
    public long Fill(double[] tolls)
    {
        double[] open = [.. tolls.Select((toll, link) => room[link] > 0 ? toll : double.PositiveInfinity)];
        var routes = new PricedRoutes(instance, joins, open);
        foreach (var i in instance.BySource)
        {
            while (waiting[i] > 0 && double.IsFinite(routes.PriceOf(instance.Requests[i])))
            {
                var path = routes.PathOf(instance.Requests[i]);
                Place(new Flow(i, waiting[i], path));
                foreach (var link in path.Select(End.Link).Where(link => room[link] == 0))
                {
                    open[link] = double.PositiveInfinity;
                    routes.Forget();
                }
            }
        }

        return routes.Work;
    }
}
