namespace Lineweave.Formats.Reading;

/// <summary>Joins the two links at each amplifier site into one. A site where a demand ends is never removed.</summary>
internal static class AmplifierSites
{
    public static (IReadOnlyList<KeyValuePair<string, Site>> Sites, IReadOnlyList<Link> Links) Remove(
        IReadOnlyList<KeyValuePair<string, Site>> sites,
        IReadOnlyList<Link> links,
        IReadOnlyList<Demand> demands,
        Findings findings
    )
    {
        var linksAt = links
            .SelectMany(link => new[] { (Site: link.Source, Link: link), (Site: link.Target, Link: link) })
            .ToLookup(end => end.Site, end => end.Link);
        var passed = sites
            .Where(site => site.Value.Kind is SiteKind.Amplifier or SiteKind.Unstated && linksAt[site.Key].Count() == 2)
            .Select(site => site.Key)
            .ToHashSet();
        var ends = demands.SelectMany(demand => new[] { demand.Source, demand.Target }).Where(passed.Remove).ToList();
        findings.Note(ends.Count, "amplifier site", $"Kept {{0}} where demands end: {Some(ends, Quote, 5)}.");
        if (passed.Count == 0)
        {
            return (sites, links);
        }

        var (joined, used, gone) = (new List<Link>(), new HashSet<string>(), new HashSet<string>());
        var ids = new UniqueIds(links.Select(link => ((string?)link.Id, default(Place))), "link", findings);
        foreach (var link in links.Where(link => !used.Contains(link.Id)))
        {
            var start = passed.Contains(link.Source) ? link.Target : link.Source;
            if (passed.Contains(start))
            {
                continue;
            }

            var (chain, via) = (new List<Link> { link }, new List<string> { Beyond(link, start) });
            while (passed.Contains(via[^1]))
            {
                chain.Add(linksAt[via[^1]].First(next => next.Id != chain[^1].Id));
                via.Add(Beyond(chain[^1], via[^1]));
            }

            // A ring that returns to its only other site would become a link to nowhere.
            used.UnionWith(chain.Select(part => part.Id));
            var staysWhole = chain.Count == 1 || via[^1] == start;
            gone.UnionWith(staysWhole ? [] : via[..^1]);
            joined.AddRange(
                staysWhole
                    ? chain
                    :
                    [
                        new Link(
                            ids.Between(start, via[^1]),
                            start,
                            via[^1],
                            chain.Aggregate((double?)0, (km, part) => km + part.LengthKm)
                        ),
                    ]
            );
        }

        findings.Note(gone.Count, "amplifier site", "Joined the links through {0}.");
        return (
            [.. sites.Where(site => !gone.Contains(site.Key))],
            [.. joined, .. links.Where(link => !used.Contains(link.Id))]
        );
    }

    private static string Beyond(Link link, string site) => link.Source == site ? link.Target : link.Source;
}
