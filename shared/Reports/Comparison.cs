using Lineweave.Core.Model.Problems;

namespace Lineweave.Reports;

/// <summary>What changes from one design to another. Line systems are known by their links, not by their names.</summary>
internal sealed class Comparison
{
    public Comparison(Design before, Design after)
    {
        var (oldMaterials, newMaterials) = (MaterialsOf(before), MaterialsOf(after));
        Totals =
        [
            .. TotalsOf(before, oldMaterials.Total)
                .Join(
                    TotalsOf(after, newMaterials.Total),
                    total => total.Label,
                    total => total.Label,
                    (a, b) => (a.Label, a.Value, b.Value)
                ),
        ];

        var (oldSites, newSites, none) = (BySite(oldMaterials), BySite(newMaterials), new Equipment(0, 0, 0, 0));
        Sites =
        [
            .. oldSites
                .Keys.Union(newSites.Keys)
                .Select(site => (site, oldSites.GetValueOrDefault(site, none), newSites.GetValueOrDefault(site, none)))
                .Where(site => site.Item2 != site.Item3),
        ];
        LinesRemoved = [.. before.LineSystems.ExceptBy(after.LineSystems.Select(CourseOf), CourseOf)];
        LinesAdded = [.. after.LineSystems.ExceptBy(before.LineSystems.Select(CourseOf), CourseOf)];

        var (oldRoutes, newRoutes) = (
            before.Routes.ToLookup(route => route.Demand),
            after.Routes.ToLookup(route => route.Demand)
        );
        var demands = oldRoutes.Concat(newRoutes).Select(routes => routes.Key).Distinct().ToList();
        DemandCount = demands.Count;
        Demands =
        [
            .. demands
                .Where(demand =>
                    !oldRoutes[demand]
                        .Select(CourseOf)
                        .Order()
                        .SequenceEqual(newRoutes[demand].Select(CourseOf).Order())
                )
                .Select(demand =>
                    (Demand: demand, Before: oldRoutes[demand].ToArray(), After: newRoutes[demand].ToArray())
                )
                .OrderByDescending(demand => Math.Abs(CostOf(demand.After) - CostOf(demand.Before))),
        ];
    }

    /// <summary>The figures that both designs have.</summary>
    public IReadOnlyList<(string Label, double Before, double After)> Totals { get; }

    /// <summary>The sites whose equipment differs.</summary>
    public IReadOnlyList<(string Site, Equipment Before, Equipment After)> Sites { get; }

    public IReadOnlyList<LineSystem> LinesRemoved { get; }

    public IReadOnlyList<LineSystem> LinesAdded { get; }

    /// <summary>The demands whose links, units or places of conversion differ, the largest change in cost first.</summary>
    public IReadOnlyList<(string Demand, Route[] Before, Route[] After)> Demands { get; }

    public int DemandCount { get; }

    public static double CostOf(IEnumerable<Route> routes) =>
        routes.Sum(route => (double)route.Units * route.Sections.Count);

    /// <summary>Why a design cannot be counted, as far as that shows without its problem.</summary>
    public static string? FaultOf(Design design)
    {
        if (
            design.LineSystems.FirstOrDefault(line =>
                line.Links.Count == 0 || line.Nodes.Count != line.Links.Count + 1
            ) is
            { } broken
        )
        {
            return $"Line system {Quote(broken.Id)} must have a link, and one node more than it has links.";
        }

        var sites = design.LineSystems.SelectMany(line => line.Nodes).ToHashSet();
        if (
            design.Routes.FirstOrDefault(route =>
                route.Sections.Count == 0
                || route.Sections.Any(section => !sites.Contains(section.Source) || !sites.Contains(section.Target))
            ) is
            { } stray
        )
        {
            return $"A route of demand {Quote(stray.Demand)} does not follow the line systems.";
        }

        return
            design.Routes.Any(route => route.Units < 1)
            || design.Routes.Sum(route => (double)route.Units) > SizeLimits.TotalUnits
            ? "Its routes' units are out of range."
            : null;
    }

    private static IEnumerable<(string Label, double Value)> TotalsOf(Design design, Equipment equipment) =>
        [
            ("Sections (cost)", CostOf(design.Routes)),
            ("O-E-O conversions", equipment.Regenerators),
            ("Unserved units", design.Unserved.Sum(entry => (double)entry.Units)),
            ("Line systems", design.LineSystems.Count),
            ("End terminals", equipment.EndTerminals),
            ("OADMs", equipment.Oadms),
            ("Transponders", equipment.Transponders),
            .. design.Materials?.Total.Price is { } price ? [("Price", price)] : Array.Empty<(string, double)>(),
        ];

    private static BillOfMaterials MaterialsOf(Design design) =>
        Core.Planning.Building.Materials.Count(
            new ProblemSpec
            {
                Nodes = [.. design.LineSystems.SelectMany(line => line.Nodes).Distinct().Select(id => new Node(id))],
            },
            design.LineSystems,
            design.Routes
        );

    private static Dictionary<string, Equipment> BySite(BillOfMaterials materials) =>
        materials.Sites.ToDictionary(site => site.Node, site => site.Equipment);

    private static string CourseOf(LineSystem line) =>
        new[] { line.Links, [.. line.Links.Reverse()] }
            .Select(links => string.Join('\0', links))
            .Min(StringComparer.Ordinal)!;

    private static string CourseOf(Route route) =>
        $"{route.Units}\0{string.Join('\u0001', route.Sections.Select(section => string.Join('\0', section.Links)))}";
}
