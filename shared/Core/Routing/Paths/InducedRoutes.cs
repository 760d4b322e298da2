using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Routing.Paths;

/// <summary>
/// The routing that line systems induce (section 2 of the paper), with the reach limit: for each request the
/// fewest sections, then the fewest kilometres, then the fewest links.
/// </summary>
/// <remarks>
/// A breadth-first search by sections from each source. The route found is always simple, since cutting out a
/// cycle adds no section and saves links. The joins must form no loop. O(sources × links) in practice, because a
/// ride stops where an earlier one did at least as well.
/// </remarks>
internal sealed class InducedRoutes(Instance instance, Joins joins)
{
    private readonly Network network = instance.Network;
    private readonly Arrival[] arrivals = new Arrival[instance.Network.NodeCount];
    private readonly int[] queue = new int[instance.Network.NodeCount];
    private int queued;

    /// <summary>A flow for every request; given routes are kept. The paths are made as they are asked for.</summary>
    public static IEnumerable<Flow> For(Instance instance, Joins joins, CancellationToken stop = default)
    {
        var routes = new InducedRoutes(instance, joins);
        return Flow.Given(instance)
            .Concat(
                instance.FreeBySource.SelectMany(group =>
                {
                    stop.ThrowIfCancellationRequested();
                    routes.SearchFrom(group.Source);
                    return group.Requests.Select(i => new Flow(
                        i,
                        instance.Requests[i].Units,
                        routes.PathTo(instance.Requests[i].Target)
                    ));
                })
            );
    }

    private void SearchFrom(int source)
    {
        Array.Fill(arrivals, new Arrival(int.MaxValue, 0, 0, End.None));
        arrivals[source] = new Arrival(0, 0, 0, End.None);
        (queue[0], queued) = (source, 1);
        for (var next = 0; next < queued; next++)
        {
            foreach (var end in network.EndsAt(queue[next]))
            {
                Ride(arrivals[queue[next]], end);
            }
        }
    }

    /// <summary>Offers one more section, starting with <paramref name="boarded"/>, to every node that it can reach.</summary>
    private void Ride(Arrival start, int boarded)
    {
        var (sectionKm, km, links) = (0.0, start.Km, start.Links);
        for (var end = boarded; end != End.None; end = joins.After(end))
        {
            var length = network.Km(End.Link(end));
            if ((sectionKm += length) > instance.Transparency.LongestKm)
            {
                return;
            }

            (km, links) = (km + length, links + 1);
            var node = network.FarNode(end);
            ref var known = ref arrivals[node];
            var isShorter = km < known.Km || (km == known.Km && links < known.Links);
            if (known.Sections < start.Sections || (known.Sections == start.Sections && !isShorter))
            {
                // Boarding at this node instead is no worse, and leaves more reach.
                return;
            }

            if (known.Sections == int.MaxValue)
            {
                queue[queued++] = node;
            }
            else if (known.Sections == start.Sections || !isShorter)
            {
                continue;
            }

            known = new Arrival(start.Sections + 1, km, links, boarded);
        }
    }

    private int[] PathTo(int target)
    {
        var path = new int[arrivals[target].Links];
        for (var arrival = arrivals[target]; arrival.Sections > 0; )
        {
            var before = arrivals[network.NodeAt(arrival.Boarded)];
            for (var (i, end) = (before.Links, arrival.Boarded); i < arrival.Links; i++, end = joins.After(end))
            {
                path[i] = end;
            }

            arrival = before;
        }

        return path;
    }

    /// <summary>The best known way to a node, and the end at which its last section was boarded.</summary>
    private readonly record struct Arrival(int Sections, double Km, int Links, int Boarded);
}
