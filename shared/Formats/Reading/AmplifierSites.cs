using Lineweave.Core.Model.Problems;
using Lineweave.Core.Model.Validation;

namespace Lineweave.Formats.Reading;

/// <summary>Sites under their ids, and the links between them.</summary>
internal sealed record Topology(IReadOnlyList<KeyValuePair<string, Site>> Sites, IReadOnlyList<Link> Links);

/// <summary>Joins the two links at each amplifier site into one. A site where a demand ends is never removed.</summary>
internal static class AmplifierSites
{
    /// <summary>How many kept sites a note names.</summary>
    private const int MostNamedSites = 5;

    public static Topology Remove(
        Topology topology,
        IReadOnlyList<Demand> demands,
        int unstatedPairs,
        Findings findings
    )
    {
        var linksAt = topology
            .Links.SelectMany(link => new[] { (Site: link.Source, Link: link), (Site: link.Target, Link: link) })
            .ToLookup(end => end.Site, end => end.Link);
        var amplifiers = topology
            .Sites.Where(site =>
                site.Value.Kind is SiteKind.Amplifier or SiteKind.Splice or SiteKind.Unstated
                && linksAt[site.Key].Count() == 2
            )
            .Select(site => site.Key)
            .ToHashSet();
        var demandEnds = demands.SelectMany(demand => new[] { demand.Source, demand.Target });
        var kept = demandEnds.Where(amplifiers.Contains).Distinct().ToList();
        amplifiers.ExceptWith(kept);
        var keptNames = Some(kept, Quote, MostNamedSites);
        findings.Note(kept.Count, "amplifier site", $"Kept {{0}} where demands end: {keptNames}.");
        if (amplifiers.Count == 0)
        {
            return topology;
        }

        var splices = topology
            .Sites.Where(site => site.Value.Kind == SiteKind.Splice)
            .Select(site => site.Key)
            .ToHashSet();
        var siteOfId = topology.Sites.ToLookup(site => site.Key, site => site.Value);
        var partlyStated = 0;
        var links = new List<Link>();
        var walkedLinks = new HashSet<string>();
        var removedSites = new HashSet<string>();
        var ids = new UniqueIds(topology.Links.Select(link => ((string?)link.Id, default(Place))), "link", findings);
        foreach (var link in topology.Links)
        {
            var start = amplifiers.Contains(link.Source) ? link.Target : link.Source;
            if (walkedLinks.Contains(link.Id) || amplifiers.Contains(start))
            {
                continue;
            }

            var chain = Follow(link, start, amplifiers, linksAt);
            walkedLinks.UnionWith(chain.Links.Select(part => part.Id));

            // A ring that returns to its only other site would become a link to nowhere.
            if (chain.Links.Count == 1 || chain.End == start)
            {
                links.AddRange(chain.Links);
                continue;
            }

            removedSites.UnionWith(chain.Amplifiers);
            var id = ids.Between(start, chain.End);
            findings.MadeUpIds.Links.Add(id);
            links.Add(
                new Link(id, start, chain.End, chain.LengthKm)
                {
                    RiskGroups = chain.RiskGroups,
                    GsnrDb = chain.GsnrDb,
                    FiberPairs = chain.FiberPairs(unstatedPairs),
                    Spans = SpansOf(chain, start, splices),
                    Course = CourseOf(chain, start, siteOfId),
                }
            );
            if (chain.GsnrDb is null && chain.Links.Exists(part => part.GsnrDb is not null))
            {
                partlyStated++;
            }
        }

        // No walk enters a ring of nothing but amplifiers.
        links.AddRange(topology.Links.Where(link => !walkedLinks.Contains(link.Id)));
        findings.Note(removedSites.Count, "amplifier site", "Joined the links through {0}.");
        findings.Note(partlyStated, "joined link", "Ignored the GSNR on {0}, where only some of the parts state one.");
        var sites = topology.Sites.Where(site => !removedSites.Contains(site.Key)).ToList();
        return new Topology(sites, links);
    }

    private static Chain Follow(Link first, string start, HashSet<string> amplifiers, ILookup<string, Link> linksAt)
    {
        var links = new List<Link> { first };
        var passed = new List<string>();
        var site = Beyond(first, start);
        while (amplifiers.Contains(site))
        {
            var next = linksAt[site].First(link => link.Id != links[^1].Id);
            passed.Add(site);
            links.Add(next);
            site = Beyond(next, site);
        }

        return new Chain(links, passed, site);
    }

    private static List<FiberSpan> SpansOf(Chain chain, string start, HashSet<string> splices)
    {
        var spans = new List<FiberSpan>();
        if (chain.LengthKm is null)
        {
            return spans;
        }

        var site = start;
        foreach (var link in chain.Links)
        {
            List<FiberSpan> pieces = link.Spans.Count > 0 ? [.. link.Spans] : [new FiberSpan(link.LengthKm ?? 0)];
            if (link.Source != site)
            {
                pieces.Reverse();
            }

            if (site != start && splices.Contains(site))
            {
                spans[^1] = FiberSpans.Spliced(spans[^1], pieces[0], FiberSpans.FusedLossDb);
                pieces.RemoveAt(0);
            }

            spans.AddRange(pieces);
            site = Beyond(link, site);
        }

        return spans;
    }

    /// <summary>The parts' courses, end to end. A part that has none runs straight between its two sites.</summary>
    private static List<Waypoint> CourseOf(Chain chain, string start, ILookup<string, Site> siteOfId)
    {
        var course = new List<Waypoint>();
        if (chain.Links.TrueForAll(link => link.Course.Count == 0))
        {
            return course;
        }

        var site = start;
        foreach (var link in chain.Links)
        {
            var part = link.Course.Count > 0 ? link.Course : [.. PointAt(link.Source), .. PointAt(link.Target)];
            foreach (var point in link.Source == site ? part : part.Reverse())
            {
                if (course.Count == 0 || course[^1] != point)
                {
                    course.Add(point);
                }
            }

            site = Beyond(link, site);
        }

        return course;

        IEnumerable<Waypoint> PointAt(string id) =>
            siteOfId[id]
                .Select(found => found.Position)
                .OfType<Position>()
                .Where(position => !position.IsDrawn)
                .Select(position => new Waypoint(position.X, position.Y))
                .Where(NumberChecks.IsOnGlobe);
    }

    private static string Beyond(Link link, string site) => link.Source == site ? link.Target : link.Source;

    /// <summary>The links from a site that stays to the next one, and the amplifiers between them.</summary>
    private sealed record Chain(List<Link> Links, List<string> Amplifiers, string End)
    {
        /// <summary>Null if any of the links has no length.</summary>
        public double? LengthKm =>
            Links.Exists(link => link.LengthKm is null) ? null : Links.Sum(link => link.LengthKm);

        /// <summary>Noise adds up. Null unless every link states its own.</summary>
        public double? GsnrDb
        {
            get
            {
                var stated = Links.Select(link => link.GsnrDb).OfType<double>().ToList();
                return stated.Count == Links.Count ? Decibels.SnrOf(stated.Sum(Decibels.NoiseOf)) : null;
            }
        }

        public IReadOnlyList<string> RiskGroups => [.. Links.SelectMany(link => link.RiskGroups).Distinct()];

        /// <summary>Those of the narrowest part. Null if none of the links states its own.</summary>
        public int? FiberPairs(int unstated) =>
            Links.Exists(link => link.FiberPairs is not null) ? Links.Min(link => link.FiberPairs ?? unstated) : null;
    }
}
