namespace Lineweave.Reports;

/// <summary>
/// The headline's figure for the link or risk group whose cut drops the most, and what would mend it.
/// </summary>
internal static class WorstCut
{
    private const string Label = "Worst cut";

    /// <returns>Null when nothing is carried.</returns>
    public static Figure? Of(ProblemSpec problem, Design design)
    {
        if (design.Routes.Count == 0)
        {
            return null;
        }

        var worst = FailureAnalysis.Of(problem, design).First(impact => impact.Kind != FailureKind.Site);
        var units = Count(worst.DroppedUnits, "unit");
        if (worst.DroppedUnits == 0)
        {
            return new Figure(Label, units, "no single cut drops any");
        }

        var share = Headline.Percent(worst.DroppedUnits, design.Routes.Sum(route => route.Units));
        var loss = $"{Headline.NameOf(worst.Kind)} {Quote(worst.Id)} drops {share}";
        var remark = RemedyFor(worst, problem, design) is { } remedy ? $"{loss}; {remedy}" : loss;
        return new Figure(Label, units, remark);
    }

    /// <returns>
    /// Null when only units that asked for a backup could go round. The design says why they have none.
    /// </returns>
    private static string? RemedyFor(FailureImpact cut, ProblemSpec problem, Design design)
    {
        var cutLinks = problem.Links.Where(link => IsHitBy(cut, link)).Select(link => link.Id).ToHashSet();
        var partOf = PartsWithout(cutLinks, problem);
        var protectionOf = problem.Demands.ToDictionary(demand => demand.Id, demand => demand.Protection);
        var couldGoRound = design
            .Routes.Where(route => route.Backup is null)
            .Where(route => partOf[route.Sections[0].Source] == partOf[route.Sections[^1].Target])
            .Where(route => route.Sections.Any(section => cutLinks.Overlaps(section.Links)));

        var asked = new HashSet<Protection>();
        foreach (var route in couldGoRound)
        {
            if (protectionOf[route.Demand] is not { } protection)
            {
                return "try --protect link";
            }

            asked.Add(protection);
        }

        if (asked.Count == 0)
        {
            return "no fibre goes round it";
        }

        return asked.Contains(Protection.None) ? "its demands decline protection" : null;
    }

    private static bool IsHitBy(FailureImpact cut, Link link) =>
        cut.Kind == FailureKind.Link ? link.Id == cut.Id : link.RiskGroups.Contains(cut.Id);

    /// <summary>For each node, a name that it shares with just those nodes that it can still reach.</summary>
    private static Dictionary<string, string> PartsWithout(HashSet<string> cutLinks, ProblemSpec problem)
    {
        var whole = problem.Links.Where(link => !cutLinks.Contains(link.Id)).ToList();
        var onward = whole.ToLookup(link => link.Source, link => link.Target);
        var back = whole.ToLookup(link => link.Target, link => link.Source);
        var partOf = new Dictionary<string, string>();
        var waiting = new Stack<string>();
        foreach (var start in problem.Nodes)
        {
            waiting.Push(start.Id);
            while (waiting.TryPop(out var node))
            {
                if (!partOf.TryAdd(node, start.Id))
                {
                    continue;
                }

                foreach (var neighbor in onward[node].Concat(back[node]))
                {
                    waiting.Push(neighbor);
                }
            }
        }

        return partOf;
    }
}
