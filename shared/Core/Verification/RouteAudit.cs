using static Lineweave.Core.Model.Problems.Wording;

namespace Lineweave.Core.Verification;

/// <summary>Walks every route along its line systems, and accounts for every unit. Sums are wide, so no design overflows them.</summary>
internal sealed class RouteAudit
{
    private readonly Audit audit;
    private readonly LineAudit lines;
    private readonly Dictionary<string, Demand> demands;
    private readonly Dictionary<string, Int128> accounted = [];
    private readonly HashSet<string> visited = [];

    public RouteAudit(Audit audit, LineAudit lines)
    {
        (this.audit, this.lines) = (audit, lines);
        demands = audit.Problem.Demands.ToDictionary(demand => demand.Id);
        foreach (var (i, route) in audit.Design.Routes.Index())
        {
            if (Account($"routes[{i}]", route.Demand, route.Units) is { } demand)
            {
                Cost += (Int128)route.Units * route.Sections.Count;
                Walk($"routes[{i}]", route, demand);
            }
        }

        foreach (var (i, entry) in audit.Design.Unserved.Index())
        {
            UnservedUnits += Account($"unserved[{i}]", entry.Demand, entry.Units) is null ? 0 : entry.Units;
        }

        foreach (
            var demand in audit.Problem.Demands.Where(demand => accounted.GetValueOrDefault(demand.Id) != demand.Units)
        )
        {
            var found = accounted.GetValueOrDefault(demand.Id);
            audit.Report(
                "routes",
                "UNITS_DO_NOT_ADD_UP",
                $"Demand {Quote(demand.Id)} asks for {Count(demand.Units, "unit")}, but {found:N0} are routed or unserved."
            );
        }
    }

    public Int128 Cost { get; }

    public Int128 UnservedUnits { get; }

    private Demand? Account(string field, string id, long units)
    {
        if (!demands.TryGetValue(id, out var demand))
        {
            audit.Report(field, "UNKNOWN_DEMAND", $"The problem has no demand {Quote(id)}.");
            return null;
        }

        if (units <= 0)
        {
            audit.Report(
                field,
                "OUT_OF_RANGE",
                $"An entry for demand {Quote(id)} has {units} units; expected at least 1."
            );
            return null;
        }

        accounted[id] = accounted.GetValueOrDefault(id) + units;
        return demand;
    }

    private void Walk(string field, Route route, Demand demand)
    {
        var here = demand.Source;
        visited.Clear();
        visited.Add(here);
        foreach (var section in route.Sections)
        {
            if (section.Source != here)
            {
                Report(
                    field,
                    "BROKEN_ROUTE",
                    route,
                    $"has a section that starts at {Quote(section.Source)}, not at {Quote(here)}"
                );
            }

            Ride(field, route, section);
            here = section.Target;
        }

        if (here != demand.Target)
        {
            Report(field, "BROKEN_ROUTE", route, $"ends at {Quote(here)}, not at its target {Quote(demand.Target)}");
        }

        if (
            demand.Route is { Count: > 0 } given
            && !given.SequenceEqual(route.Sections.SelectMany(section => section.Links))
        )
        {
            Report(field, "GIVEN_ROUTE_CHANGED", route, "is not the one that was given");
        }
    }

    private void Ride(string field, Route route, Section section)
    {
        if (lines.Find(section.LineSystem) is not { } line)
        {
            Report(
                field,
                "UNKNOWN_LINE",
                route,
                $"has a section on the unknown line system {Quote(section.LineSystem)}"
            );
            return;
        }

        if (!line.IsSound)
        {
            return;
        }

        var (nodes, links, count) = (line.System.Nodes, line.System.Links, section.Links.Count);
        var first = count == 0 ? -1 : lines.PositionOf(section.Links[0], line);
        var step = first >= 0 && nodes[first] == section.Source ? 1 : -1;
        var from = step > 0 ? first : first + 1 - count;
        var follows =
            first >= 0
            && from >= 0
            && from + count <= links.Count
            && (section.Source, section.Target)
                == (step > 0 ? (nodes[from], nodes[from + count]) : (nodes[from + count], nodes[from]));
        var km = 0.0;
        for (var (i, at) = (0, first); follows && i < count; i++, at += step)
        {
            follows = links[at] == section.Links[i];
            km += line.Km[at];
            var node = nodes[step > 0 ? at + 1 : at];
            if (follows && !visited.Add(node) && !audit.Design.RepeatedNodesAllowed)
            {
                Report(field, "ROUTE_NOT_SIMPLE", route, $"visits {Quote(node)} twice");
            }
        }

        if (!follows)
        {
            Report(
                field,
                "BROKEN_SECTION",
                route,
                $"has a section from {Quote(section.Source)} to {Quote(section.Target)} that does not follow line system {Quote(section.LineSystem)}"
            );
            return;
        }

        line.Riders.Add(new Rider(from, from + count, route, section));
        if (km > audit.Problem.Limits.ReachKm + Audit.SlackKm)
        {
            Report(
                field,
                "PAST_REACH",
                route,
                $"has a section of {km:0.###} km from {Quote(section.Source)}; the reach is {audit.Problem.Limits.ReachKm} km"
            );
        }
    }

    private void Report(string field, string reason, Route route, string what) =>
        audit.Report(field, reason, $"The route of demand {Quote(route.Demand)} {what}.");
}
