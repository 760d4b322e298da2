using Lineweave.Core.Model.Problems;

namespace Lineweave.Reports;

/// <summary>A figure of two designs. It is null for a design that does not give it.</summary>
internal sealed record TotalChange(string Label, double? Before, double? After);

internal sealed record SiteChange(string Site, Equipment Before, Equipment After);

/// <summary>
/// What changes from one design to another. Line systems are known by their links, not by their names.
/// </summary>
internal sealed class Comparison
{
    public Comparison(Design before, Design after)
    {
        HasSitePrices = EitherMinimisesPrice(before, after) && IsPriced(before) && IsPriced(after);
        var oldMaterials = MaterialsOf(before, HasSitePrices);
        var newMaterials = MaterialsOf(after, HasSitePrices);
        HasProtection = UsesProtection(before) || UsesProtection(after);
        Totals = [.. TotalsOf(before, after, oldMaterials.Total, newMaterials.Total), .. SignalOf(before, after)];
        Sites = [.. ChangedSites(oldMaterials, newMaterials)];
        LinesRemoved = [.. LinesOnlyIn(before, after)];
        LinesAdded = [.. LinesOnlyIn(after, before)];

        var oldRoutes = before.Routes.ToLookup(route => route.Demand);
        var newRoutes = after.Routes.ToLookup(route => route.Demand);
        var oldUnprotected = before.Unprotected.ToLookup(entry => entry.Demand);
        var newUnprotected = after.Unprotected.ToLookup(entry => entry.Demand);
        var demands = oldRoutes.Concat(newRoutes).Select(routes => routes.Key).Distinct().ToList();
        DemandCount = demands.Count;
        Demands = demands
            .Select(demand => new DemandChange(
                demand,
                new Carriage([.. oldRoutes[demand]], [.. oldUnprotected[demand]]),
                new Carriage([.. newRoutes[demand]], [.. newUnprotected[demand]])
            ))
            .Where(change => change.Differences.Any())
            .OrderByDescending(change => Math.Abs(change.CostChange))
            .ToList();
    }

    /// <summary>Whether either design has a backup or misses one.</summary>
    public bool HasProtection { get; }

    /// <summary>Whether the sites' equipment comes with its price.</summary>
    public bool HasSitePrices { get; }

    /// <summary>The figures that both designs have, and those of signal quality if either has them.</summary>
    public IReadOnlyList<TotalChange> Totals { get; }

    /// <summary>The sites whose equipment differs.</summary>
    public IReadOnlyList<SiteChange> Sites { get; }

    public IReadOnlyList<LineSystem> LinesRemoved { get; }

    public IReadOnlyList<LineSystem> LinesAdded { get; }

    /// <summary>
    /// The demands whose links, units, places of conversion or protection differ, the largest change in cost first.
    /// </summary>
    public IReadOnlyList<DemandChange> Demands { get; }

    public int DemandCount { get; }

    public static double CostOf(IEnumerable<Route> routes) =>
        routes.SelectMany(RoutePath.AllOf).Sum(path => (double)path.Route.Units * path.Sections.Count);

    /// <summary>Why a design cannot be counted, as far as that shows without its problem.</summary>
    public static string? FaultOf(Design design)
    {
        foreach (var line in design.LineSystems)
        {
            if (line.Links.Count == 0 || line.Nodes.Count != line.Links.Count + 1)
            {
                return $"Line system {Quote(line.Id)} must have a link, and one node more than it has links.";
            }
        }

        var sites = design.LineSystems.SelectMany(line => line.Nodes).ToHashSet();
        foreach (var path in design.Routes.SelectMany(RoutePath.AllOf))
        {
            var staysOnLines = path.Sections.All(section =>
                sites.Contains(section.Source) && sites.Contains(section.Target)
            );
            if (path.Sections.Count == 0 || !staysOnLines)
            {
                var noun = path.IsBackup ? "backup" : "route";
                return $"A {noun} of demand {Quote(path.Route.Demand)} does not follow the line systems.";
            }
        }

        var totalUnits = design.Routes.Sum(route => (double)route.Units);
        if (design.Routes.Any(route => route.Units < 1) || totalUnits > SizeLimits.TotalUnits)
        {
            return "Its routes' units are out of range.";
        }

        return null;
    }

    private static IEnumerable<TotalChange> TotalsOf(
        Design before,
        Design after,
        Equipment oldEquipment,
        Equipment newEquipment
    )
    {
        yield return new("Sections (cost)", CostOf(before.Routes), CostOf(after.Routes));
        yield return new("O-E-O conversions", oldEquipment.Regenerators, newEquipment.Regenerators);
        yield return new("Unserved units", UnservedUnitsOf(before), UnservedUnitsOf(after));
        if (UsesProtection(before) || UsesProtection(after))
        {
            yield return new("Protected units", ProtectedUnitsOf(before), ProtectedUnitsOf(after));
            yield return new("Unprotected units", UnprotectedUnitsOf(before), UnprotectedUnitsOf(after));
        }

        yield return new("Line systems", before.LineSystems.Count, after.LineSystems.Count);
        yield return new("End terminals", oldEquipment.EndTerminals, newEquipment.EndTerminals);
        yield return new("OADMs", oldEquipment.Oadms, newEquipment.Oadms);
        yield return new("Transponders", oldEquipment.Transponders, newEquipment.Transponders);
        var isAboutPrice = EitherMinimisesPrice(before, after);
        if (isAboutPrice)
        {
            yield return new("Lit fibre pairs", LitPairsOf(before), LitPairsOf(after));
            yield return new("Lit fibre (km)", before.Materials?.Total.FiberKm, after.Materials?.Total.FiberKm);
        }

        if (isAboutPrice || (IsPriced(before) && IsPriced(after)))
        {
            yield return new("Price", before.Materials?.Total.Price, after.Materials?.Total.Price);
        }
    }

    private static bool EitherMinimisesPrice(Design before, Design after) =>
        before.PriceBound is not null || after.PriceBound is not null;

    private static bool IsPriced(Design design) => design.Materials?.Total.Price is not null;

    private static int LitPairsOf(Design design) => design.LineSystems.Sum(line => line.Links.Count);

    /// <summary>Several lines may take the same course, and each is matched once.</summary>
    private static IEnumerable<LineSystem> LinesOnlyIn(Design design, Design other)
    {
        var unmatched = other.LineSystems.CountBy(CourseOf).ToDictionary();
        foreach (var line in design.LineSystems)
        {
            var course = CourseOf(line);
            if (unmatched.GetValueOrDefault(course) > 0)
            {
                unmatched[course]--;
            }
            else
            {
                yield return line;
            }
        }
    }

    /// <summary>Only the problem could give these again, so they are taken as the designs state them.</summary>
    private static IEnumerable<TotalChange> SignalOf(Design before, Design after)
    {
        TotalChange[] totals =
        [
            Of("Amplifiers", design => design.Materials?.Total.Amplifiers),
            Of("Weakest GSNR (dB)", design => LeastOf(design, section => section.GsnrDb)),
            Of("Weakest margin (dB)", design => LeastOf(design, section => section.MarginDb)),
        ];
        return totals.Where(total => total.Before is not null || total.After is not null);

        TotalChange Of(string label, Func<Design, double?> figureOf) => new(label, figureOf(before), figureOf(after));
    }

    /// <returns>Null if any section lacks the figure, since that one might be the weakest.</returns>
    private static double? LeastOf(Design design, Func<Section, double?> figureOf)
    {
        var figures = design.Routes.SelectMany(RoutePath.AllOf).SelectMany(path => path.Sections).Select(figureOf);
        return figures.All(figure => figure is { } number && double.IsFinite(number)) ? figures.Min() : null;
    }

    private static double UnservedUnitsOf(Design design) => design.Unserved.Sum(entry => (double)entry.Units);

    private static bool UsesProtection(Design design) => design.Unprotected.Count > 0 || ProtectedUnitsOf(design) > 0;

    private static double ProtectedUnitsOf(Design design) =>
        design.Routes.Where(route => route.Backup is not null).Sum(route => (double)route.Units);

    private static double UnprotectedUnitsOf(Design design) => design.Unprotected.Sum(entry => (double)entry.Units);

    private static IEnumerable<SiteChange> ChangedSites(BillOfMaterials before, BillOfMaterials after)
    {
        var oldSites = before.Sites.ToDictionary(site => site.Node, site => site.Equipment);
        var newSites = after.Sites.ToDictionary(site => site.Node, site => site.Equipment);
        var none = new Equipment(EndTerminals: 0, Oadms: 0, Transponders: 0, Regenerators: 0);
        foreach (var site in oldSites.Keys.Union(newSites.Keys))
        {
            var oldEquipment = oldSites.GetValueOrDefault(site, none);
            var newEquipment = newSites.GetValueOrDefault(site, none);
            if (oldEquipment != newEquipment)
            {
                yield return new SiteChange(site, oldEquipment, newEquipment);
            }
        }
    }

    private static BillOfMaterials MaterialsOf(Design design, bool withStatedPrices)
    {
        var sites = design.LineSystems.SelectMany(line => line.Nodes).Distinct();
        var problem = new ProblemSpec { Nodes = [.. sites.Select(id => new Node(id))] };
        var counted = Core.Planning.Building.Materials.Count(problem, design.LineSystems, design.Routes);
        if (!withStatedPrices)
        {
            return counted;
        }

        var stated = design.Materials!.Sites.ToLookup(site => site.Node, site => site.Equipment.Price);
        return counted with { Sites = [.. counted.Sites.Select(WithPrice)] };

        SiteEquipment WithPrice(SiteEquipment site)
        {
            var price = Money.Rounded(stated[site.Node].FirstOrDefault() ?? 0);
            return site with { Equipment = site.Equipment with { Price = price } };
        }
    }

    /// <summary>A key that is the same for the same links in either direction.</summary>
    private static string CourseOf(LineSystem line)
    {
        var forwards = string.Join('\0', line.Links);
        var backwards = string.Join('\0', line.Links.Reverse());
        return string.CompareOrdinal(forwards, backwards) <= 0 ? forwards : backwards;
    }
}
