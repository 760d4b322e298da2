using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Model.Validation;

/// <summary>A section of a live route, on an installed line.</summary>
internal sealed record LiveSection(Stretch Stretch, WavelengthRange[] Wavelengths);

/// <summary>A live route by index.</summary>
internal sealed record LiveRoute(int Demand, long Units, LiveSection[] Working, LiveSection[]? Backup)
{
    public LiveSection[] Sections => [.. Working, .. Backup ?? []];
}

/// <summary>
/// The routes in service. Solvers see only the rest of each demand, so these figures are added to all of theirs.
/// </summary>
internal sealed class LiveTraffic(ProblemSpec spec, LiveRoute[] routes)
{
    public LiveRoute[] Routes => routes;

    public long Units { get; } = routes.Sum(route => route.Units);

    public long BackedUpUnits { get; } = routes.Sum(route => route.Backup is null ? 0 : route.Units);

    public long Cost { get; } = routes.Sum(route => route.Units * route.Sections.Length);

    /// <summary>With a conversion at every node.</summary>
    public long NoBypassCost =>
        routes.Sum(route => route.Units * route.Sections.Sum(section => section.Stretch.To - section.Stretch.From));

    /// <summary>Those whose demand asks for a backup that they do not have.</summary>
    public IEnumerable<LiveRoute> Unprotected =>
        routes.Where(route =>
            route.Backup is null && spec.Demands[route.Demand].Protection is Protection.Link or Protection.Node
        );

    /// <summary>Of their transponders and regenerators.</summary>
    public double PriceUnder(Tariff? tariff) => tariff?.OfTraffic(Units + BackedUpUnits, Cost) ?? 0;

    /// <summary>Each request with only the units that are not live.</summary>
    public Request[] SubtractFrom(Request[] requests)
    {
        Request[] rest = [.. requests];
        foreach (var route in routes)
        {
            var request = rest[route.Demand];
            rest[route.Demand] = request with { Units = request.Units - route.Units };
        }

        return rest;
    }
}
