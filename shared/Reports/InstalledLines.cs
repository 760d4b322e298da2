namespace Lineweave.Reports;

/// <summary>Finds the problem's installed line systems among those of a design, which may have renamed them.</summary>
internal static class InstalledLines
{
    /// <summary>By their numbers. A new line may run beside an installed one, even from end to end.</summary>
    public static HashSet<int> In(ProblemSpec problem, Design design)
    {
        var lines = design.LineSystems;
        var numbersById = lines.Index().ToLookup(line => line.Item.Id, line => line.Index);
        var installed = new HashSet<int>();
        var renamed = new List<LineSystem>();
        foreach (var given in problem.LineSystems)
        {
            var namesakes = numbersById[given.Id].Where(number => HaveSameLinks(given, lines[number]));
            if (!namesakes.Any(installed.Add))
            {
                renamed.Add(given);
            }
        }

        var takers = lines.Index().SelectMany(line => line.Item.Links, (line, link) => (Link: link, line.Index));
        var numbersByLink = takers.ToLookup(taker => taker.Link, taker => taker.Index);
        foreach (var given in renamed)
        {
            var likeliestFirst = numbersByLink[given.Links[0]]
                .Where(number => !installed.Contains(number))
                .OrderByDescending(number => HaveSameLinks(given, lines[number]));
            installed.UnionWith([.. likeliestFirst.Take(1)]);
        }

        return installed;
    }

    private static bool HaveSameLinks(LineSystem one, LineSystem other) =>
        one.Links.Count == other.Links.Count && one.Links.ToHashSet().SetEquals(other.Links);
}
