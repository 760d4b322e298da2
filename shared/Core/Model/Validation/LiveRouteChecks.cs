using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Problems;
using static Lineweave.Core.Model.Problems.Wording;

namespace Lineweave.Core.Model.Validation;

/// <summary>Follows each live route along the installed lines, and holds it against its demand.</summary>
/// <remarks>Reach, signal and latency are not checked: a route in service works, whatever today's limits.</remarks>
/// <param name="spec">Everything else in it is known to be valid.</param>
/// <param name="whole">Has a request for each demand.</param>
/// <param name="faults">Takes what is wrong.</param>
internal sealed class LiveRouteChecks(ProblemSpec spec, Instance whole, Faults faults)
{
    private readonly Dictionary<string, int> demandNamed = IndexOf(spec.Demands.Select(demand => demand.Id));
    private readonly Dictionary<string, int> lineNamed = IndexOf(spec.LineSystems.Select(line => line.Id));
    private readonly Dictionary<int, Dictionary<string, int>> positionsOnLine = [];
    private readonly long[] liveUnits = new long[spec.Demands.Count];

    /// <summary>"live route 4 (demand 'D1')". People count from 1, and the field has the index.</summary>
    public static string Name(ProblemSpec spec, int index) =>
        $"live route {index + 1:N0} (demand {Quote(spec.LiveRoutes[index].Demand)})";

    /// <summary>Null if a fault was recorded that leaves it without a place.</summary>
    public LiveRoute? Follow(int index)
    {
        var route = spec.LiveRoutes[index];
        if (!demandNamed.TryGetValue(route.Demand, out var demand))
        {
            Report(index, "demand", "UNKNOWN_DEMAND", "belongs to no demand of the problem");
            return null;
        }

        if (!TakeUnits(index, demand))
        {
            return null;
        }

        var working = FollowPath(index, "sections", route.Sections, demand);
        var backup = route.Backup is null ? null : FollowPath(index, "backup.sections", route.Backup.Sections, demand);
        if (working is null || (route.Backup is not null && backup is null))
        {
            return null;
        }

        var request = whole.Requests[demand];
        if (request.Route is { } given && !given.AsSpan().SequenceEqual(EndsOf(working)))
        {
            Report(index, "sections", "GIVEN_ROUTE_CHANGED", "does not follow the route that its demand is given");
        }

        if (backup is not null)
        {
            CheckBackup(index, request, EndsOf(working), EndsOf(backup));
        }

        return new LiveRoute(demand, route.Units, working, backup);
    }

    private static Dictionary<string, int> IndexOf(IEnumerable<string> ids) =>
        ids.Index().ToDictionary(entry => entry.Item, entry => entry.Index);

    private bool TakeUnits(int index, int demand)
    {
        var units = spec.LiveRoutes[index].Units;
        var asked = spec.Demands[demand].Units;
        if (units < 1)
        {
            Report(index, "units", "OUT_OF_RANGE", $"has {units:N0} units; expected at least 1");
            return false;
        }

        if (units > asked - liveUnits[demand])
        {
            var others = liveUnits[demand] > 0 ? $", of which other live routes carry {liveUnits[demand]:N0}" : "";
            var what = $"carries {Count(units, "unit")}, but its demand has {asked:N0}{others}";
            Report(index, "units", "TOO_MANY_LIVE_UNITS", what);
            return false;
        }

        liveUnits[demand] += units;
        return true;
    }

    private LiveSection[]? FollowPath(int index, string member, IReadOnlyList<Section> sections, int demand)
    {
        var followed = new List<LiveSection>();
        var here = spec.Demands[demand].Source;
        foreach (var (position, section) in sections.Index())
        {
            var field = $"{member}[{position}]";
            if (section.Source != here)
            {
                var what = $"has a section that starts at {Quote(section.Source)}, where {Quote(here)} was expected";
                Report(index, field, "BROKEN_ROUTE", what);
                return null;
            }

            if (Locate(index, field, section) is not { } stretch || !HasValidWavelengths(index, field, section))
            {
                return null;
            }

            followed.Add(new LiveSection(stretch, [.. section.Wavelengths]));
            here = section.Target;
        }

        var target = spec.Demands[demand].Target;
        if (here != target)
        {
            Report(index, member, "BROKEN_ROUTE", $"ends at {Quote(here)}, not at its target {Quote(target)}");
            return null;
        }

        if (PathChecks.FirstRepeat(whole.Network.NodesOf(EndsOf(followed))) is { } twice)
        {
            Report(index, member, "ROUTE_NOT_SIMPLE", $"visits {Quote(spec.Nodes[twice].Id)} twice");
            return null;
        }

        return [.. followed];
    }

    private Stretch? Locate(int index, string field, Section section)
    {
        var name = Quote(section.LineSystem);
        if (!lineNamed.TryGetValue(section.LineSystem, out var line))
        {
            Report(index, $"{field}.lineSystem", "UNKNOWN_LINE", $"rides {name}, which is no installed line system");
            return null;
        }

        var stretch = StretchOf(section, line);
        if (stretch is null)
        {
            var ends = $"from {Quote(section.Source)} to {Quote(section.Target)}";
            Report(index, field, "BROKEN_SECTION", $"has a section {ends} that does not follow line system {name}");
        }

        return stretch;
    }

    /// <summary>The first link fixes where the section must lie. Null if it does not.</summary>
    private Stretch? StretchOf(Section section, int line)
    {
        var system = spec.LineSystems[line];
        if (!positionsOnLine.TryGetValue(line, out var positionOf))
        {
            positionOf = IndexOf(system.Links);
            positionsOnLine[line] = positionOf;
        }

        if (section.Links.Count == 0 || !positionOf.TryGetValue(section.Links[0], out var first))
        {
            return null;
        }

        var isBackwards = system.Nodes[first] != section.Source;
        var from = isBackwards ? first + 1 - section.Links.Count : first;
        var stretch = new Stretch(line, from, from + section.Links.Count, isBackwards);
        if (stretch.From < 0 || stretch.To > system.Links.Count)
        {
            return null;
        }

        var ends = stretch.EndsOn(whole.Installed[line]);
        var hasItsLinks = ends.Select(end => spec.Links[End.Link(end)].Id).SequenceEqual(section.Links);
        var source = spec.Nodes[whole.Network.NodeAt(ends[0])].Id;
        var target = spec.Nodes[whole.Network.FarNode(ends[^1])].Id;
        return hasItsLinks && source == section.Source && target == section.Target ? stretch : null;
    }

    private bool HasValidWavelengths(int index, string field, Section section)
    {
        var highest = Math.Min(whole.Capacity, SizeLimits.WavelengthNumber);
        var member = $"{field}.wavelengths";
        Int128 total = 0;
        foreach (var range in section.Wavelengths)
        {
            var last = (Int128)range.First + range.Count - 1;
            if (range.First < 1 || range.Count < 1 || last > highest)
            {
                var used = range.Count == 1 ? $"wavelength {last:N0}" : $"wavelengths {range.First:N0} to {last:N0}";
                var what = $"uses {used} on {Quote(section.LineSystem)}; expected 1 to {highest:N0}";
                Report(index, member, "WRONG_WAVELENGTHS", what);
                return false;
            }

            total += range.Count;
        }

        var units = spec.LiveRoutes[index].Units;
        if (total != units)
        {
            var what = $"has {total:N0} wavelengths on {Quote(section.LineSystem)} for {Count(units, "unit")}";
            Report(index, member, "WRONG_WAVELENGTHS", what);
        }

        return total == units;
    }

    private void CheckBackup(int index, Request request, int[] working, int[] backup)
    {
        if (!request.IsProtected)
        {
            const string What =
                "has a backup, but its demand asks for none. Set its protection (--protect), or remove the backup";
            Report(index, "backup", "BACKUP_NOT_ASKED_FOR", What);
            return;
        }

        var shared = whole.Risks.SharedBy(working, backup, request.Protection).ToList();
        if (shared.Count == 0)
        {
            return;
        }

        // Links are numbered first, and say most.
        var risk = shared.Min();
        var subject = whole.Risks.SubjectOf(risk);
        var (reason, named) = whole.Risks.KindOf(risk) switch
        {
            RiskKind.Link => ("SHARED_LINK", $"link {Quote(spec.Links[subject].Id)}"),
            RiskKind.Group => ("SHARED_RISK_GROUP", $"risk group {Quote(new RiskGroupNames(spec)[subject])}"),
            _ => ("SHARED_NODE", $"node {Quote(spec.Nodes[subject].Id)}"),
        };
        Report(index, "backup", reason, $"has a backup that shares {named} with its working path");
    }

    private int[] EndsOf(IEnumerable<LiveSection> path) =>
        [.. path.SelectMany(section => section.Stretch.EndsOn(whole.Installed[section.Stretch.Line]))];

    private void Report(int index, string member, string reason, string what) =>
        faults.Add($"liveRoutes[{index}].{member}", reason, $"{Capitalise(Name(spec, index))} {what}.");
}
