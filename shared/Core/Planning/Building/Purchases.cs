using Lineweave.Core.Model.Problems;

namespace Lineweave.Core.Planning.Building;

/// <summary>Holds a design's materials against those that are in place.</summary>
/// <remarks>Equipment is reused only at its own site: moving it is a choice for the planner.</remarks>
internal static class Purchases
{
    private const int DecimalsToTheMetre = 3;

    /// <summary>Null unless the network is in service.</summary>
    public static WorkOrder? For(ProblemSpec problem, BillOfMaterials needed)
    {
        Route[] inService = [.. problem.LiveRoutes, .. problem.FreedRoutes];
        if (inService.Length == 0)
        {
            return null;
        }

        var inPlace = Materials.Count(problem, problem.LineSystems, inService);
        var prices = PriceList.Of(problem);
        return new WorkOrder(ToBuy: Excess(needed, inPlace, prices), Spare: Excess(inPlace, needed, prices));
    }

    /// <summary>What the first bill has beyond the second, site by site.</summary>
    private static BillOfMaterials Excess(BillOfMaterials more, BillOfMaterials less, Prices? prices)
    {
        var sites = new List<SiteEquipment>();
        foreach (var (site, other) in more.Sites.Zip(less.Sites))
        {
            var excess = Excess(site.Equipment, other.Equipment);
            if (excess.EndTerminals + excess.Oadms + excess.Transponders + excess.Regenerators > 0)
            {
                sites.Add(site with { Equipment = Materials.Priced(excess, prices) });
            }
        }

        // Line systems are only ever added, so their totals subtract. One site's spare does not make up another's lack.
        var total = Excess(more.Total, less.Total) with
        {
            Transponders = sites.Sum(site => site.Equipment.Transponders),
            Regenerators = sites.Sum(site => site.Equipment.Regenerators),
        };
        return new BillOfMaterials(Materials.Priced(total, prices), sites);
    }

    private static Equipment Excess(Equipment more, Equipment less) =>
        new(
            Math.Max(0, more.EndTerminals - less.EndTerminals),
            Math.Max(0, more.Oadms - less.Oadms),
            Math.Max(0, more.Transponders - less.Transponders),
            Math.Max(0, more.Regenerators - less.Regenerators)
        )
        {
            Amplifiers = more.Amplifiers - less.Amplifiers is { } amplifiers ? Math.Max(0, amplifiers) : null,
            FiberKm = more.FiberKm - less.FiberKm is { } km ? Math.Max(0, Math.Round(km, DecimalsToTheMetre)) : null,
        };
}
