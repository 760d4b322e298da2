using static Lineweave.Core.Model.Problems.Wording;

namespace Lineweave.Core.Verification;

/// <summary>Checks that the line systems partition the links, are proper, keep the limits, and keep what is installed.</summary>
internal sealed class LineAudit
{
    private readonly Audit audit;
    private readonly Dictionary<string, Link> links;
    private readonly Dictionary<string, AuditedLine> byId = [];
    private readonly Dictionary<string, (AuditedLine Line, int Position)> placeOf = [];

    public LineAudit(Audit audit)
    {
        this.audit = audit;
        links = audit.Problem.Links.ToDictionary(link => link.Id);
        All = [.. audit.Design.LineSystems.Select((system, index) => new AuditedLine(index, system))];
        foreach (var line in All)
        {
            Place(line);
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

    /// <summary>The position of a link in a line, or -1.</summary>
    public int PositionOf(string link, AuditedLine line) =>
        placeOf.TryGetValue(link, out var place) && place.Line == line ? place.Position : -1;

    private void Place(AuditedLine line)
    {
        var (id, nodes, linkIds) = line.System;
        var before = audit.Violations.Count;
        if (!byId.TryAdd(id, line))
        {
            audit.Report(line.Field, "REPEATED_ID", $"Two line systems have the id {Quote(id)}.");
        }

        var alternates = linkIds.Count > 0 && nodes.Count == linkIds.Count + 1;
        if (!alternates)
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
            if (!placeOf.TryAdd(linkId, (line, i)))
            {
                audit.Report(
                    line.Field,
                    "LINK_IN_TWO_LINES",
                    $"Line system {Quote(id)} has link {Quote(linkId)}, which is already in {Quote(placeOf[linkId].Line.System.Id)}."
                );
            }

            if (
                alternates
                && (link.Source, link.Target) != (nodes[i], nodes[i + 1])
                && (link.Target, link.Source) != (nodes[i], nodes[i + 1])
            )
            {
                audit.Report(
                    line.Field,
                    "BROKEN_LINE",
                    $"In line system {Quote(id)}, link {Quote(linkId)} does not join {Quote(nodes[i])} and {Quote(nodes[i + 1])}."
                );
            }
        }

        line.IsSound = audit.Violations.Count == before;
        foreach (
            var passes in nodes
                .Skip(1)
                .SkipLast(1)
                .CountBy(node => node)
                .Where(passes => passes.Value > 1 && !audit.Design.RepeatedNodesAllowed)
        )
        {
            audit.Report(
                line.Field,
                "IMPROPER_LINE",
                $"Line system {Quote(id)} is improper: it passes through {Quote(passes.Key)} more than once."
            );
        }
    }

    private AuditedLine? FindInstalled(LineSystem given)
    {
        if (
            placeOf.TryGetValue(given.Links[0], out var place)
            && place.Line.System is var built
            && (Same(built.Nodes, built.Links) || Same(built.Nodes.Reverse(), built.Links.Reverse()))
        )
        {
            return place.Line;
        }

        audit.Report(
            "lineSystems",
            "INSTALLED_LINE_CHANGED",
            $"The installed line system {Quote(given.Id)} is not in the design as it was given."
        );
        return null;

        bool Same(IEnumerable<string> nodes, IEnumerable<string> linkIds) =>
            given.Nodes.SequenceEqual(nodes) && given.Links.SequenceEqual(linkIds);
    }

    private void CheckLimits(AuditedLine line)
    {
        var (limits, id) = (audit.Problem.Limits, Quote(line.System.Id));
        if (line.Km.Sum() > limits.MaxLineKm + Audit.SlackKm)
        {
            audit.Report(
                line.Field,
                "LINE_TOO_LONG",
                $"Line system {id} is {line.Km.Sum():0.###} km long; the limit is {limits.MaxLineKm} km."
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
}
