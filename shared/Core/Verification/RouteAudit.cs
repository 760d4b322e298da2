using static Lineweave.Core.Model.Problems.Wording;

namespace Lineweave.Core.Verification;

/// <summary>
/// Walks every route along its line systems, and accounts for every unit. Sums are wide, so no design overflows them.
/// </summary>
internal sealed class RouteAudit
{
    private readonly Audit audit;
    private readonly LineAudit lines;
    private readonly Dictionary<string, Demand> demands;

    /// <summary>For each demand, the units that are routed or listed as unserved.</summary>
    private readonly Dictionary<string, Int128> accounted = [];

    /// <summary>For each node, the number of the last walk that visited it.</summary>
    private readonly int[] visitedOnWalk;
    private int walk;

    public RouteAudit(Audit audit, LineAudit lines)
    {
        this.audit = audit;
        this.lines = lines;
        demands = audit.Demands;
        visitedOnWalk = new int[audit.Problem.Nodes.Count];
        foreach (var (i, route) in audit.Design.Routes.Index())
        {
            var field = $"routes[{i}]";
            var demand = Account(field, route.Demand, route.Units);
            if (demand is not null)
            {
                var isLive = audit.LiveIndexes.Contains(i);
                Walk(field, route, demand, route.Sections, isLive);
                CheckGivenRoute(field, route, demand);
                if (route.Backup is { } backup)
                {
                    Walk($"{field}.backup", route, demand, backup.Sections, isLive);
                }
            }
        }

        foreach (var (i, entry) in audit.Design.Unserved.Index())
        {
            var demand = Account($"unserved[{i}]", entry.Demand, entry.Units);
            if (demand is not null)
            {
                UnservedUnits += entry.Units;
            }
        }

        CheckUnitsAddUp();
    }

    public Int128 Cost { get; private set; }

    public Int128 UnservedUnits { get; }

    private void CheckUnitsAddUp()
    {
        foreach (var demand in audit.Problem.Demands)
        {
            var found = accounted.GetValueOrDefault(demand.Id);
            if (found != demand.Units)
            {
                var asked = Count(demand.Units, "unit");
                audit.Report(
                    "routes",
                    "UNITS_DO_NOT_ADD_UP",
                    $"Demand {Quote(demand.Id)} asks for {asked}, but {found:N0} are routed or unserved."
                );
            }
        }
    }

    /// <summary>Counts an entry's units towards its demand. Null when the entry is reported instead.</summary>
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

    private void Walk(string field, Route route, Demand demand, IReadOnlyList<Section> sections, bool isLive)
    {
        Cost += (Int128)route.Units * sections.Count;
        var here = demand.Source;
        walk++;
        visitedOnWalk[audit.NodeNumbers[here]] = walk;
        foreach (var section in sections)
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

            Ride(field, route, section, isLive);
            here = section.Target;
        }

        if (here != demand.Target)
        {
            Report(field, "BROKEN_ROUTE", route, $"ends at {Quote(here)}, not at its target {Quote(demand.Target)}");
        }
    }

    private void CheckGivenRoute(string field, Route route, Demand demand)
    {
        if (demand.Route is { Count: > 0 } given)
        {
            var taken = route.Sections.SelectMany(section => section.Links);
            if (!given.SequenceEqual(taken))
            {
                Report(field, "GIVEN_ROUTE_CHANGED", route, "is not the one that was given");
            }
        }
    }

    /// <summary>Checks a section against its line, and a new one against the light. It then rides the line.</summary>
    private void Ride(string field, Route route, Section section, bool isLive)
    {
        var line = lines.Find(section.LineSystem);
        if (line is null)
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

        if (Locate(section, line) is not { } stretch || !FollowLinks(field, route, section, line, stretch))
        {
            var ends = $"from {Quote(section.Source)} to {Quote(section.Target)}";
            Report(
                field,
                "BROKEN_SECTION",
                route,
                $"has a section {ends} that does not follow line system {Quote(section.LineSystem)}"
            );
            return;
        }

        line.Riders.Add(new Rider(stretch.From, stretch.To, route, section));
        if (!isLive)
        {
            CheckLight(field, route, section, line, stretch);
        }
    }

    /// <summary>
    /// Where a section must lie on its line, going by its first link and its number of links. Null when it does not fit
    /// there, or would not run from its source to its target.
    /// </summary>
    private static Stretch? Locate(Section section, AuditedLine line)
    {
        var linkCount = section.Links.Count;
        if (linkCount == 0 || !line.PositionOf.TryGetValue(section.Links[0], out var firstLink))
        {
            return null;
        }

        var nodes = line.System.Nodes;
        var isForward = nodes[firstLink] == section.Source;
        var from = isForward ? firstLink : firstLink + 1 - linkCount;
        var to = from + linkCount;
        if (from < 0 || to > line.System.Links.Count)
        {
            return null;
        }

        var source = isForward ? nodes[from] : nodes[to];
        var target = isForward ? nodes[to] : nodes[from];
        if (source != section.Source || target != section.Target)
        {
            return null;
        }

        return new Stretch(from, to, isForward);
    }

    /// <summary>Visits a section's nodes in turn. False at the first of its links that is not the line's.</summary>
    private bool FollowLinks(string field, Route route, Section section, AuditedLine line, Stretch stretch)
    {
        for (var step = 0; step < stretch.LinkCount; step++)
        {
            if (line.Links[stretch.LinkAt(step)] != section.Links[step])
            {
                return false;
            }

            var node = line.NodeNumbers[stretch.NodeAfter(step)];
            if (visitedOnWalk[node] == walk && !audit.Design.RepeatedNodesAllowed)
            {
                Report(field, "ROUTE_NOT_SIMPLE", route, $"visits {Quote(audit.Problem.Nodes[node].Id)} twice");
            }

            visitedOnWalk[node] = walk;
        }

        return true;
    }

    private void CheckLight(string field, Route route, Section section, AuditedLine line, Stretch stretch)
    {
        var km = 0.0;
        for (var step = 0; step < stretch.LinkCount; step++)
        {
            km += line.Km[stretch.LinkAt(step)];
        }

        var reachKm = audit.Problem.Limits.ReachKm;
        if (audit.Light.IsPastReach(km))
        {
            Report(
                field,
                "PAST_REACH",
                route,
                $"has a section of {km:0.###} km from {Quote(section.Source)}; the reach is {reachKm} km"
            );
        }

        if (audit.Light.TooLowGsnrDb(section.Links) is { } gsnrDb)
        {
            var what =
                $"has a section of {gsnrDb:0.###} dB from {Quote(section.Source)}; "
                + $"it needs {audit.Light.RequiredDb:0.###} dB";
            Report(field, "TOO_NOISY", route, what);
        }
    }

    private void Report(string field, string reason, Route route, string what)
    {
        var path = field.EndsWith(".backup", StringComparison.Ordinal) ? "backup" : "route";
        audit.Report(field, reason, $"The {path} of demand {Quote(route.Demand)} {what}.");
    }

    /// <summary>The part of a line between two node positions, travelled with the line or against it.</summary>
    private readonly record struct Stretch(int From, int To, bool IsForward)
    {
        public int LinkCount => To - From;

        /// <summary>The position in the line of the link that is crossed after so many others.</summary>
        public int LinkAt(int step) => IsForward ? From + step : To - 1 - step;

        /// <summary>The position of the node that this link leads to.</summary>
        public int NodeAfter(int step) => IsForward ? LinkAt(step) + 1 : LinkAt(step);
    }
}
