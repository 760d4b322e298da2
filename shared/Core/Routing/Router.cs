using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing.Pairs;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Routing;

/// <summary>The best way found for a request's units.</summary>
/// <param name="Flow">Null if there is no way. It lacks a backup only if none was asked for, or none was found.</param>
/// <param name="Price">What one unit pays on its paths.</param>
/// <param name="LeastPrice">No way with as many paths is cheaper.</param>
internal readonly record struct Quote(Flow? Flow, double Price, double LeastPrice)
{
    public static Quote NoWay => new(null, double.PositiveInfinity, double.PositiveInfinity);
}

/// <summary>
/// Routes any request over given line systems, under every rule that concerns one request alone. Each link may have a
/// toll, and an infinite one closes it. With a spectrum, each section must find a wavelength in it. Requests are best
/// asked about by source.
/// </summary>
internal sealed class Router(
    Instance instance,
    Joins joins,
    double[] tolls,
    Thoroughness thoroughness,
    Spectrum? spectrum = null
)
{
    private readonly PathSearch paths = new(instance, joins, tolls, spectrum);

    /// <summary>The work done so far, in the units of an allowance.</summary>
    public long Work => paths.Work;

    private Protectability Protectability => field ??= new Protectability(instance);

    /// <summary>Must be called when the tolls, the joins or the spectrum have changed.</summary>
    public void Forget() => paths.Unconstrained.Forget();

    /// <summary>With a backup if the request asks for one and one is found.</summary>
    /// <param name="index">The request.</param>
    /// <param name="priceLimit">From this price on, the flow may be left out to save tracing it.</param>
    public Quote Route(int index, double priceLimit = double.PositiveInfinity)
    {
        var request = instance.Requests[index];
        if (!request.IsProtected)
        {
            return RouteBare(index, priceLimit);
        }

        var search = new PairSearch(instance, paths, request);
        if (search.Alone is not { } alone)
        {
            return Quote.NoWay;
        }

        if (search.Best is null)
        {
            var prospect = Protectability.Of(index);
            if (prospect.Shortest.Backup is not { } backup)
            {
                return Bare(index, alone);
            }

            search.Offer(prospect.Shortest.Path, backup);
        }

        search.Explore(thoroughness.Branches, thoroughness.BranchesForKm);
        if (search.Best is not { } pair)
        {
            return Bare(index, alone);
        }

        var flow = new Flow(index, request.Units, pair.Working.Ends, pair.Backup.Ends);
        return new Quote(flow, pair.Price, search.LeastPrice);
    }

    /// <summary>The working path alone.</summary>
    /// <inheritdoc cref="Route" path="/param"/>
    public Quote RouteBare(int index, double priceLimit = double.PositiveInfinity)
    {
        var request = instance.Requests[index];
        if (request.Route is not null && instance.Network.Ducts is not null)
        {
            return paths.AlongGivenRoute(request) is { } given ? Bare(index, given) : Quote.NoWay;
        }

        var kmLimit = request.Route is null ? paths.Lengths.OfWorking(request) : double.PositiveInfinity;
        if (double.IsFinite(kmLimit))
        {
            return paths.Find(request, kmLimit, []) is { } found ? Bare(index, found) : Quote.NoWay;
        }

        var price = paths.Unconstrained.PriceOf(request);
        if (price >= priceLimit)
        {
            return new Quote(Flow: null, price, price);
        }

        return new Quote(new Flow(index, request.Units, paths.Unconstrained.PathOf(request)), price, price);
    }

    private Quote Bare(int index, PricedPath path) =>
        new(new Flow(index, instance.Requests[index].Units, path.Ends), path.Price, path.Price);
}
