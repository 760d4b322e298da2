using System.Runtime.CompilerServices;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Routing.Paths;

/// <summary>
/// The routing that line systems induce (section 2 of the paper), within the <see cref="Transparency"/>: for each
/// request the fewest sections, and then the least <see cref="PathLength"/>.
/// </summary>
/// <remarks>
/// A breadth-first search by sections from each source. The route found is always simple, since cutting out a
/// cycle adds no section and saves links. The joins must form no loop. O(sources × links) in practice, because a
/// ride stops where an earlier one did at least as well.
/// </remarks>
internal sealed class InducedRoutes(Instance instance, Joins joins)
{
    private const int NotReached = int.MaxValue;

    private readonly Network network = instance.Network;
    private readonly Transparency transparency = instance.Transparency;
    private readonly Arrival[] arrivals = new Arrival[instance.Network.NodeCount];

    /// <summary>The nodes in the order of the search. A plain array keeps calls out of the inner loop.</summary>
    private readonly int[] reached = new int[instance.Network.NodeCount];
    private int reachedCount;

    /// <summary>A flow for every request; given routes are kept. The paths are made as they are asked for.</summary>
    public static IEnumerable<Flow> For(Instance instance, Joins joins, CancellationToken stop = default)
    {
        foreach (var flow in Flow.Given(instance))
        {
            yield return flow;
        }

        var routes = new InducedRoutes(instance, joins);
        foreach (var group in instance.FreeBySource)
        {
            stop.ThrowIfCancellationRequested();
            routes.SearchFrom(group.Source);
            foreach (var index in group.Requests)
            {
                var request = instance.Requests[index];
                yield return new Flow(index, request.Units, routes.PathTo(request.Target));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SearchFrom(int source)
    {
        Array.Fill(arrivals, new Arrival(NotReached, End.None, PathLength.Zero));
        arrivals[source] = new Arrival(Sections: 0, End.None, PathLength.Zero);
        reached[0] = source;
        reachedCount = 1;
        for (var next = 0; next < reachedCount; next++)
        {
            var node = reached[next];
            foreach (var end in network.EndsAt(node))
            {
                Ride(arrivals[node], end);
            }
        }
    }

    /// <summary>Offers one more section, boarded at an end, to every node that it can reach.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Ride(Arrival start, int boarded)
    {
        var section = Impairment.None;
        var length = start.Length;
        for (var end = boarded; end != End.None; end = joins.After(end))
        {
            var ofLink = transparency.OfLink(End.Link(end));
            section += ofLink;
            if (!transparency.Allows(section))
            {
                return;
            }

            length = length.Plus(ofLink.Km);
            var node = network.FarNode(end);
            ref var known = ref arrivals[node];
            var isShorter = length.IsShorterThan(known.Length);
            if (known.Sections < start.Sections || (known.Sections == start.Sections && !isShorter))
            {
                // Boarding at this node instead is no worse, and the light starts afresh.
                return;
            }

            var isNew = known.Sections == NotReached;
            if (isNew)
            {
                reached[reachedCount] = node;
                reachedCount++;
            }

            if (isNew || (known.Sections > start.Sections && isShorter))
            {
                known = new Arrival(start.Sections + 1, boarded, length);
            }
        }
    }

    private int[] PathTo(int target)
    {
        var arrival = arrivals[target];
        var path = new int[arrival.Length.Links];
        while (arrival.Sections > 0)
        {
            var before = arrivals[network.NodeAt(arrival.Boarded)];
            Sections.Trace(joins, arrival.Boarded, path.AsSpan(before.Length.Links..arrival.Length.Links));
            arrival = before;
        }

        return path;
    }

    /// <summary>The best known way to a node, and the end at which its last section was boarded.</summary>
    private readonly record struct Arrival(int Sections, int Boarded, PathLength Length);
}
