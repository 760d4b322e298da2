using System.Runtime.CompilerServices;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Routing.Paths;

/// <summary>
/// An instance's shortest paths. A job needs them three times, so each source's tree is kept. Safe to share between
/// threads.
/// </summary>
internal sealed class ShortestRoutes
{
    private static readonly ConditionalWeakTable<Instance, ShortestRoutes> Known = [];

    private readonly Instance instance;

    // The size limits keep an end within 16 bits, so all trees together take at most 50 MB.
    private readonly ushort[]?[] arrivalsFrom;

    private ShortestRoutes(Instance instance)
    {
        this.instance = instance;
        arrivalsFrom = new ushort[instance.Network.NodeCount][];
    }

    public static ShortestRoutes Of(Instance instance) => Known.GetValue(instance, key => new ShortestRoutes(key));

    /// <summary>A flow for every request; given routes are kept. The paths are made as they are asked for.</summary>
    public IEnumerable<Flow> Flows(CancellationToken stop = default)
    {
        foreach (var flow in Flow.Given(instance))
        {
            yield return flow;
        }

        foreach (var group in instance.FreeBySource)
        {
            stop.ThrowIfCancellationRequested();
            foreach (var index in group.Requests)
            {
                var request = instance.Requests[index];
                yield return new Flow(index, request.Units, PathFor(request));
            }
        }
    }

    /// <summary>The shortest path, even if the request has a route of its own.</summary>
    public int[] PathFor(Request request)
    {
        var network = instance.Network;
        var arrivals = arrivalsFrom[request.Source] ??= new ShortestPathTree(instance).ArrivalsFrom(request.Source);
        var links = 0;
        for (var node = request.Target; node != request.Source; node = network.NodeAt(arrivals[node]))
        {
            links++;
        }

        var path = new int[links];
        var reached = request.Target;
        for (var position = links - 1; position >= 0; position--)
        {
            path[position] = arrivals[reached];
            reached = network.NodeAt(path[position]);
        }

        return path;
    }
}
