using Lineweave.Core.Model.Problems;

namespace Lineweave.Core.Model.Validation;

/// <summary>
/// A freed route only says which equipment stands where, so only its units and its sites are checked.
/// </summary>
internal static class FreedRouteChecks
{
    public static void Run(ProblemSpec spec, IdIndex nodes, Faults faults)
    {
        Int128 total = 0;
        foreach (var (index, route) in spec.FreedRoutes.Index())
        {
            var item = new Item("The freed route of demand", "freedRoutes", index, route.Demand);
            total += route.Units;
            if (route.Units < 1)
            {
                var message = $"{item} has {route.Units:N0} units; expected at least 1.";
                faults.Add(item.Field("units"), "OUT_OF_RANGE", message);
            }

            CheckPath(item, "sections", route.Sections, nodes, faults);
            if (route.Backup is { } backup)
            {
                CheckPath(item, "backup.sections", backup.Sections, nodes, faults);
            }
        }

        if (total > SizeLimits.TotalUnits)
        {
            var message = $"The freed routes add up to {total:N0} units; the limit is {SizeLimits.TotalUnits:N0}.";
            faults.Add("freedRoutes", "TOO_LARGE", message);
        }
    }

    private static void CheckPath(Item item, string member, IReadOnlyList<Section> path, IdIndex nodes, Faults faults)
    {
        if (path.Count is 0 or > SizeLimits.Nodes)
        {
            faults.Add(item.Field(member), "BROKEN_ROUTE", $"{item} has a path of {path.Count:N0} sections.");
        }

        foreach (var (position, section) in path.Index())
        {
            nodes.Find(section.Source, item, $"{member}[{position}].source");
            nodes.Find(section.Target, item, $"{member}[{position}].target");
        }
    }
}
