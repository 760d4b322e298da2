namespace Lineweave.Core.Routing;

/// <summary>An instance's shortest paths. A job needs them three times, so each source's tree is kept. Safe to share between threads.</summary>
internal sealed class ShortestRoutes(Instance instance)
{
    // The size limits keep an end within 16 bits, so all trees together take at most 50 MB.
    private readonly ushort[]?[] arrivalsFrom = new ushort[instance.Network.NodeCount][];

    /// <summary>A flow for every request; given routes are kept. The paths are made as they are asked for.</summary>
    public IEnumerable<Flow> Flows(CancellationToken stop = default) => Flow.Given(instance).Concat(instance.FreeBySource.SelectMany(group =>
    {
        stop.ThrowIfCancellationRequested();
        return group.Requests.Select(i => new Flow(i, instance.Requests[i].Units, PathFor(instance.Requests[i])));
    }));

    /// <summary>The shortest path, even if the request has a route of its own.</summary>
    public int[] PathFor(Request request)
    {
        var (network, arrivals) = (instance.Network, arrivalsFrom[request.Source] ??= new ShortestPathTree(instance).ArrivalsFrom(request.Source));
        var links = 0;
        for (var node = request.Target; node != request.Source; node = network.NodeAt(arrivals[node]))
        {
            links++;
        }

        var path = new int[links];
        for (var node = request.Target; links > 0; node = network.NodeAt(arrivals[node]))
        {
            path[--links] = arrivals[node];
        }

        return path;
    }
}
