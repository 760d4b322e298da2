using static Lineweave.Core.Model.Problems.Wording;

namespace Lineweave.Core.Verification;

/// <summary>
/// Checks that the line systems partition the links, are proper, keep the limits, and keep what is installed.
/// </summary>
internal sealed class LineAudit
{
    private readonly Audit audit;
    private readonly Dictionary<string, Link> links;
    private readonly Dictionary<string, AuditedLine> byId = [];
    private readonly Dictionary<string, Place> placeOf = [];

    public LineAudit(Audit audit)
    {
        this.audit = audit;
        links = audit.Links;
        All = [.. audit.Design.LineSystems.Select((system, index) => new AuditedLine(index, system))];
        foreach (var line in All)
        {
            CheckShape(line);
            CheckProper(line);
        }

        foreach (var link in audit.Problem.Links.Where(link => !placeOf.ContainsKey(link.Id)))
        {
            audit.Report("lineSystems", "LINK_IN_NO_LINE", $"Link {Quote(link.Id)} is in no line system.");
        }

        var installed = audit.Problem.LineSystems.Select(FindInstalled).ToHashSet();
        foreach (var line in All.Where(line => !installed.Contains(line)))
        {
            CheckLimits(line);
        }
    }

    public IReadOnlyList<AuditedLine> All { get; }

    public AuditedLine? Find(string id) => byId.GetValueOrDefault(id);

    /// <summary>The position of a link in a line, or null when it is not in that line.</summary>
    public int? PositionOf(string link, AuditedLine line) =>
        placeOf.TryGetValue(link, out var place) && place.Line == line ? place.Position : null;

    private static bool Connects(Link link, string a, string b) =>
        (link.Source == a && link.Target == b) || (link.Source == b && link.Target == a);

    private static bool IsSameEitherWay(LineSystem a, LineSystem b)
    {
        if (a.Nodes.SequenceEqual(b.Nodes) && a.Links.SequenceEqual(b.Links))
        {
            return true;
        }

        return a.Nodes.SequenceEqual(b.Nodes.Reverse()) && a.Links.SequenceEqual(b.Links.Reverse());
    }

    /// <summary>Records a line and its links, and finds out whether it is sound.</summary>
    private void CheckShape(AuditedLine line)
    {
        var id = line.System.Id;
        var nodes = line.System.Nodes;
        var linkIds = line.System.Links;
        var violationsBefore = audit.Violations.Count;
        if (!byId.TryAdd(id, line))
        {
            audit.Report(line.Field, "REPEATED_ID", $"Two line systems have the id {Quote(id)}.");
        }

        var countsAgree = linkIds.Count > 0 && nodes.Count == linkIds.Count + 1;
        if (!countsAgree)
        {
            audit.Report(
                line.Field,
                "BROKEN_LINE",
                $"Line system {Quote(id)} needs at least one link, and one node more than links."
            );
        }

        foreach (var (i, linkId) in linkIds.Index())
        {
            if (!links.TryGetValue(linkId, out var link))
            {
                audit.Report(
                    line.Field,
                    "UNKNOWN_LINK",
                    $"Line system {Quote(id)} has the unknown link {Quote(linkId)}."
                );
                continue;
            }

            line.Km[i] = link.LengthKm ?? 0;
            if (!placeOf.TryAdd(linkId, new Place(line, i)))
            {
                var owner = placeOf[linkId].Line.System.Id;
                audit.Report(
                    line.Field,
                    "LINK_IN_TWO_LINES",
                    $"Line system {Quote(id)} has link {Quote(linkId)}, which is already in {Quote(owner)}."
                );
            }

            if (countsAgree && !Connects(link, nodes[i], nodes[i + 1]))
            {
                var neighbors = $"{Quote(nodes[i])} and {Quote(nodes[i + 1])}";
                audit.Report(
                    line.Field,
                    "BROKEN_LINE",
                    $"In line system {Quote(id)}, link {Quote(linkId)} does not join {neighbors}."
                );
            }
        }

        line.IsSound = audit.Violations.Count == violationsBefore;
    }

    /// <summary>A line may start or end at a node that it passes through, so only its interior nodes count.</summary>
    private void CheckProper(AuditedLine line)
    {
        if (audit.Design.RepeatedNodesAllowed)
        {
            return;
        }

        var interior = line.System.Nodes.Skip(1).SkipLast(1);
        foreach (var (node, passes) in interior.CountBy(node => node))
        {
            if (passes > 1)
            {
                audit.Report(
                    line.Field,
                    "IMPROPER_LINE",
                    $"Line system {Quote(line.System.Id)} is improper: it passes through {Quote(node)} more than once."
                );
            }
        }
    }

    /// <summary>The design's copy of an installed line, or null once its absence is reported.</summary>
    private AuditedLine? FindInstalled(LineSystem given)
    {
        if (placeOf.TryGetValue(given.Links[0], out var place) && IsSameEitherWay(given, place.Line.System))
        {
            return place.Line;
        }

        audit.Report(
            "lineSystems",
            "INSTALLED_LINE_CHANGED",
            $"The installed line system {Quote(given.Id)} is not in the design as it was given."
        );
        return null;
    }

    private void CheckLimits(AuditedLine line)
    {
        var limits = audit.Problem.Limits;
        var id = Quote(line.System.Id);
        var km = line.Km.Sum();
        if (km > limits.MaxLineKm + Audit.SlackKm)
        {
            audit.Report(
                line.Field,
                "LINE_TOO_LONG",
                $"Line system {id} is {km:0.###} km long; the limit is {limits.MaxLineKm} km."
            );
        }

        if (line.Km.Length > limits.MaxLineLinks)
        {
            audit.Report(
                line.Field,
                "LINE_TOO_LONG",
                $"Line system {id} has {line.Km.Length} links; the limit is {limits.MaxLineLinks}."
            );
        }
    }

    /// <summary>Where the design first lists a link.</summary>
    private readonly record struct Place(AuditedLine Line, int Position);
}
