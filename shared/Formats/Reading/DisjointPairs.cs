namespace Lineweave.Formats.Reading;

/// <summary>
/// GNPy asks for 1+1 as two like requests that must stay apart. This makes them one protected demand.
/// </summary>
internal static class DisjointPairs
{
    /// <summary>How many groups that are not honoured a note names, and how many requests of each.</summary>
    private const int MostNamed = 5;

    public static List<Traffic> Merge(List<Traffic> traffic, List<DisjointGroup> groups, Findings findings)
    {
        if (groups.Count == 0)
        {
            return traffic;
        }

        var indexesOf = Enumerable.Range(0, traffic.Count).ToLookup(index => traffic[index].Id);
        var merged = new List<Traffic?>(traffic);
        var ignored = new List<DisjointGroup>();
        var pairs = 0;

        // Each of two requests may name the other. The stricter wish counts.
        var distinct = groups.GroupBy(KeyOf).Select(same => same.MaxBy(group => group.Protection)!);
        foreach (var group in distinct)
        {
            var found = group.Ids.Distinct().Select(id => indexesOf[id].ToArray()).ToList();
            if (found is [[var one], [var other]] && AreTwins(merged[one], merged[other]))
            {
                var earlier = Math.Min(one, other);
                merged[earlier] = traffic[earlier] with { Protection = group.Protection };
                merged[Math.Max(one, other)] = null;
                pairs++;
            }
            else
            {
                ignored.Add(group);
            }
        }

        findings.Note(pairs, "pair", "Merged {0} of disjoint requests, each into one protected demand.");
        var names = Some(ignored, group => $"({Some(group.Ids, Quote, MostNamed)})", MostNamed);
        findings.Note(
            ignored.Count,
            "disjointness group",
            $"Ignored {{0}}: the routes may share links and sites. Only two requests with the same ends and "
                + $"bandwidth are kept apart, which leaves {names}."
        );
        return [.. merged.OfType<Traffic>()];
    }

    private static string KeyOf(DisjointGroup group) => string.Join('\0', group.Ids.Order(StringComparer.Ordinal));

    /// <summary>A request that states its own protection, or has got it from another pair, is no twin.</summary>
    private static bool AreTwins(Traffic? one, Traffic? other) =>
        one is { Protection: null }
        && other is { Protection: null }
        && one.UnorderedEnds == other.UnorderedEnds
        && one.Amount == other.Amount
        && one.IsGigabits == other.IsGigabits
        && one.MaxKm == other.MaxKm;
}
