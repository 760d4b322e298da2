namespace Lineweave.Formats.Growth;

/// <summary>Finds today's link for each that an earlier design lights: by a stated id, or else by its ends.</summary>
internal sealed class LinkMatching(ProblemSpec problem, HashSet<string> madeUpIds, string file, Findings findings)
{
    /// <summary>A length that is worked out from a route's is this close to the link's own.</summary>
    private const double SameLengthKm = 0.01;

    private const int MostNamedPairs = 3;

    private readonly Dictionary<string, Link> linkOfOldId = [];

    /// <exception cref="InvalidInputException">The problem lacks a link of the design.</exception>
    public Dictionary<string, Link> Match(Design design)
    {
        var unnamed = MatchStatedIds(LitLinks(design));
        var candidates = problem.Links.Where(link => madeUpIds.Contains(link.Id)).ToLookup(Ends.Of);
        var parallel = new List<IGrouping<Ends, OldLink>>();
        foreach (var group in unnamed.GroupBy(link => link.Ends))
        {
            var today = candidates[group.Key].ToList();
            if (today.Count < group.Count())
            {
                RefuseMissing(group, today.Count);
            }
            else if (today.Count == 1)
            {
                linkOfOldId[group.Single().Id] = today[0];
            }
            else
            {
                parallel.Add(group);
            }
        }

        findings.ThrowIfFaulty();
        if (parallel.Count > 0)
        {
            var oldKm = LengthsOfUnmatched(design);
            parallel.ForEach(group => MatchParallel(group, [.. candidates[group.Key]], oldKm));
            var places = Some(parallel, group => $"between {group.Key}", MostNamedPairs);
            findings.Note(
                $"Matched the design's parallel links {places} by length where its routes show it, and otherwise "
                    + "in order. Give the links ids to be sure."
            );
        }

        return linkOfOldId;
    }

    private static List<OldLink> LitLinks(Design design)
    {
        var links = new List<OldLink>();
        foreach (var (index, line) in design.LineSystems.Index())
        {
            foreach (var (position, id) in line.Links.Index())
            {
                links.Add(new OldLink(id, new Ends(line.Nodes[position], line.Nodes[position + 1]), index));
            }
        }

        return [.. links.DistinctBy(link => link.Id)];
    }

    /// <returns>The links whose ids the problem does not state.</returns>
    private List<OldLink> MatchStatedIds(List<OldLink> oldLinks)
    {
        var stated = problem.Links.Where(link => !madeUpIds.Contains(link.Id)).ToLookup(link => link.Id);
        var rest = new List<OldLink>();
        foreach (var old in oldLinks)
        {
            var link = stated[old.Id].FirstOrDefault();
            if (link is null)
            {
                rest.Add(old);
            }
            else if (Ends.Of(link) == old.Ends)
            {
                linkOfOldId[old.Id] = link;
            }
            else
            {
                var message = $"Link {Quote(old.Id)} joins {old.Ends} here, but {Ends.Of(link)} in the problem.";
                findings.Add(file, new Fault(old.Field, "LINK_MOVED", message));
            }
        }

        return rest;
    }

    private void RefuseMissing(IGrouping<Ends, OldLink> group, int countToday)
    {
        var names = Some([.. group], link => Quote(link.Id), MostNamedPairs);
        var lack = countToday == 0 ? "which the problem lacks" : $"but the problem has only {countToday:N0} there";
        var message = $"The design lights {names} between {group.Key}, {lack}. An installed line keeps all its links.";
        findings.Add(file, new Fault(group.First().Field, "UNKNOWN_LINK", message));
    }

    /// <summary>
    /// A design states only the lengths of paths. One with a single unmatched link gives that link's.
    /// </summary>
    private Dictionary<string, double> LengthsOfUnmatched(Design design)
    {
        var lengths = new Dictionary<string, double>();
        foreach (var route in design.Routes)
        {
            Learn(route.Sections, route.LengthKm);
            if (route.Backup is { } backup)
            {
                Learn(backup.Sections, backup.LengthKm);
            }
        }

        return lengths;

        void Learn(IReadOnlyList<Section> path, double km)
        {
            var links = path.SelectMany(section => section.Links).ToLookup(linkOfOldId.ContainsKey);
            if (km > 0 && links[false].ToList() is [var unmatched])
            {
                var matchedKm = links[true].Sum(id => linkOfOldId[id].LengthKm ?? 0);
                lengths.TryAdd(unmatched, km - matchedKm);
            }
        }
    }

    private void MatchParallel(IEnumerable<OldLink> group, List<Link> free, Dictionary<string, double> oldKm)
    {
        // Made-up ids count up as "A-B", "A-B (2)" and so on, so this is the order of their rows.
        var oldIds = group.Select(link => link.Id).OrderBy(id => id.Length).ThenBy(id => id, StringComparer.Ordinal);
        var waiting = oldIds.ToList();
        Pair((id, link) => id == link.Id && IsAsLong(id, link));
        Pair(IsAsLong);
        Pair((id, link) => id == link.Id);
        Pair((_, _) => true);

        bool IsAsLong(string id, Link link) =>
            oldKm.TryGetValue(id, out var km) && link.LengthKm is { } today && Math.Abs(km - today) <= SameLengthKm;

        void Pair(Func<string, Link, bool> suits)
        {
            foreach (var id in waiting)
            {
                var index = free.FindIndex(link => suits(id, link));
                if (index >= 0)
                {
                    linkOfOldId[id] = free[index];
                    free.RemoveAt(index);
                }
            }

            waiting.RemoveAll(linkOfOldId.ContainsKey);
        }
    }

    private sealed record OldLink(string Id, Ends Ends, int Line)
    {
        public string Field => $"lineSystems[{Line}].links";
    }
}
