using static Lineweave.Core.Model.Problems.Wording;

namespace Lineweave.Core.Verification;

/// <summary>
/// Checks that the line systems fit the fibre pairs, are proper, keep the limits, and keep what is installed.
/// </summary>
internal sealed class LineAudit
{
    private readonly Audit audit;
    private readonly Dictionary<string, Link> links;
    private readonly Dictionary<string, AuditedLine> byId = [];

    /// <summary>For each lit link, the lines that have its fibre pairs.</summary>
    private readonly Dictionary<string, List<AuditedLine>> linesOn = [];

    /// <summary>The design's copies of installed lines. Each stands for one, even if several are alike.</summary>
    private readonly HashSet<AuditedLine> installed = [];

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

        if (!audit.MinimisesPrice)
        {
            CheckEveryLinkIsLit();
        }

        foreach (var given in audit.Problem.LineSystems)
        {
            FindInstalled(given);
        }

        foreach (var line in All.Where(line => !installed.Contains(line)))
        {
            CheckLimits(line);
        }
    }

    public IReadOnlyList<AuditedLine> All { get; }

    public AuditedLine? Find(string id) => byId.GetValueOrDefault(id);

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
            TakeFiberPair(line, i, link);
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
        if (line.IsSound)
        {
            line.NodeNumbers = [.. nodes.Select(node => audit.NodeNumbers[node])];
        }
    }

    private void TakeFiberPair(AuditedLine line, int position, Link link)
    {
        if (!linesOn.TryGetValue(link.Id, out var owners))
        {
            owners = [];
            linesOn[link.Id] = owners;
        }

        var pairs = audit.MinimisesPrice ? link.FiberPairs ?? 1 : 1;
        if (owners.Count < pairs && line.PositionOf.TryAdd(link.Id, position))
        {
            owners.Add(line);
            return;
        }

        var hasLink = $"Line system {Quote(line.System.Id)} has link {Quote(link.Id)}";
        if (pairs == 1)
        {
            var owner = Quote(owners[0].System.Id);
            audit.Report(line.Field, "LINK_IN_TWO_LINES", $"{hasLink}, which is already in {owner}.");
        }
        else if (line.PositionOf.ContainsKey(link.Id))
        {
            audit.Report(line.Field, "LINK_TWICE_IN_LINE", $"{hasLink} twice.");
        }
        else
        {
            audit.Report(line.Field, "TOO_FEW_FIBER_PAIRS", $"{hasLink}, whose {pairs:N0} fibre pairs are all taken.");
        }
    }

    private void CheckEveryLinkIsLit()
    {
        foreach (var link in audit.Problem.Links.Where(link => !linesOn.ContainsKey(link.Id)))
        {
            audit.Report("lineSystems", "LINK_IN_NO_LINE", $"Link {Quote(link.Id)} is in no line system.");
        }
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

    /// <summary>Records the design's copy of an installed line, or reports its absence.</summary>
    private void FindInstalled(LineSystem given)
    {
        var candidates = linesOn.GetValueOrDefault(given.Links[0], []);
        if (candidates.Find(line => !installed.Contains(line) && IsSameEitherWay(given, line.System)) is { } copy)
        {
            installed.Add(copy);
            return;
        }

        audit.Report(
            "lineSystems",
            "INSTALLED_LINE_CHANGED",
            $"The installed line system {Quote(given.Id)} is not in the design as it was given."
        );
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
}
