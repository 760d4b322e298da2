using Lineweave.Core.Model.Problems;

namespace Lineweave.Formats.Maps.Tracing;

/// <summary>Works out from the drawing which sites the cables join, and adds the sites, junctions and spans.</summary>
internal sealed class Tracer(ReadOptions options, FileContents contents)
{
    /// <summary>Lengths are rounded to the metre.</summary>
    public const int KmDecimals = 3;

    private const double UsualSamePlaceKm = 1;

    /// <summary>A millimetre, so that rounding never parts a point from itself.</summary>
    private const double LeastSamePlaceKm = 1e-6;

    /// <summary>How many sites a note names.</summary>
    private const int MostNamedSites = 5;

    private readonly double reachKm = ReachKm(options);
    private readonly Findings findings = contents.Findings;

    /// <summary>Whether sites at the same place are one. They are not if the file tells them apart by ids.</summary>
    public bool MergesSites { get; init; }

    private string SamePlace => $"Within {reachKm:0.######} km is the same place; --same-place-km changes that.";

    public static double ReachKm(ReadOptions options) =>
        Math.Max(options.SamePlaceKm ?? UsualSamePlaceKm, LeastSamePlaceKm);

    public void Trace(IReadOnlyList<Site> sites, IReadOnlyList<Cable> drawn)
    {
        var cables = ShortPieces.Join(drawn, reachKm, contents);
        var placed = sites.Where(site => Degrees.PointOf(site.Position) is not null).ToList();
        var stops = new Stops(placed, cables, MergesSites, reachKm, contents.Place);
        var stretches = new CableCutter(stops, reachKm, contents.Place).Cut(cables);
        DropLoops(stretches);
        if (stretches.Count == 0 && contents.Spans.Count == 0)
        {
            throw contents.Place.Malformed($"Every line of the map ends where it starts. {SamePlace}");
        }

        stretches = Seams.Close(stretches, stops.All, findings);
        var junctions = Junctions(stretches, stops.All, sites);
        AddSpans(stretches, stop => (stops.All[stop].Site ?? junctions[stop]).Key);
        var sitesOnCable = AddSites(sites, stops);
        AddJunctions([.. junctions.Values], sitesOnCable);
    }

    private void DropLoops(List<Stretch> stretches)
    {
        var km = stretches.Where(IsLoop).Sum(loop => loop.Km);
        var count = stretches.RemoveAll(IsLoop);
        findings.Note(count, "line", $"Dropped {{0}} from a place to itself, {km:0.###} km in all. {SamePlace}");

        static bool IsLoop(Stretch stretch) => stretch.From == stretch.To;
    }

    private static OrderedDictionary<int, Site> Junctions(
        List<Stretch> stretches,
        IReadOnlyList<Stop> stops,
        IReadOnlyList<Site> sites
    )
    {
        var names = new UniqueIds(taken: sites.SelectMany(site => new[] { site.Key, site.Name }));
        var junctions = new OrderedDictionary<int, Site>();
        foreach (var stretch in stretches)
        {
            int[] ends = [stretch.From, stretch.To];
            foreach (var stop in ends.Where(stop => stops[stop].Site is null && !junctions.ContainsKey(stop)))
            {
                var name = names.Like($"Junction {junctions.Count + 1}");
                junctions[stop] = new Site(name, null, Degrees.PositionOf(stops[stop].Point), stretch.Label.Place);
            }
        }

        return junctions;
    }

    private void AddSpans(List<Stretch> stretches, Func<int, string> keyOf)
    {
        var linkCount = contents.Spans.Count + stretches.Count;
        var names = stretches.Select(stretch => stretch.Label.Name).Concat(contents.Spans.Select(span => span.Id));
        var ids = LinkIds.Among(names);
        var groups = SharedRoutes.Groups(stretches, reachKm);
        foreach (var (stretch, group) in stretches.Zip(groups))
        {
            var id = ids.For(stretch.Label.Name);
            var km = Math.Round(stretch.Km, KmDecimals);
            var span = new Span(id, keyOf(stretch.From), keyOf(stretch.To), km, stretch.Label.Place)
            {
                Course = Courses.Of(stretch.Points, Math.Min(linkCount, SizeLimits.Links)),
                RiskGroups = group is null ? [] : [group],
            };
            contents.Spans.Add(span);
        }

        findings.Note(
            groups.Count(group => group is not null),
            "parallel link",
            "Kept {0} that are drawn along the same route as another, and put those of each route in a risk group."
        );
    }

    /// <returns>How many of them are on a cable.</returns>
    private int AddSites(IReadOnlyList<Site> sites, Stops stops)
    {
        foreach (var (site, into) in stops.Merged)
        {
            contents.Aliases.TryAdd(site.Key, into.Key);
            contents.Aliases.TryAdd(site.Name, into.Key);
        }

        var merges = Some(
            stops.Merged,
            pair => $"{Quote(pair.Site.Name)} into {Quote(pair.Into.Name)}",
            MostNamedSites
        );
        findings.Note(stops.Merged.Count, "point", $"Merged {{0}} into a site nearby: {merges}. {SamePlace}");

        var gone = stops.Merged.Select(pair => pair.Site.Key).ToHashSet();
        var kept = sites.Where(site => !gone.Contains(site.Key)).ToList();
        var onCable = contents.Spans.SelectMany(span => new[] { span.From, span.To }).ToHashSet();
        var stranded = kept.FindAll(site => !onCable.Contains(site.Key));
        var names = Some(stranded, site => Quote(site.Name), MostNamedSites);
        findings.Note(
            stranded.Count,
            "site",
            $"No cable touches {{0}}, which --all-pairs leaves out: {names}. {SamePlace}"
        );

        // Like a junction, such a site gets no generated demand, which nothing could carry.
        contents.Sites.AddRange(
            kept.Select(site => onCable.Contains(site.Key) ? site : site with { Kind = SiteKind.Junction })
        );
        return kept.Count - stranded.Count;
    }

    private void AddJunctions(List<Site> junctions, int sitesOnCable)
    {
        if (sitesOnCable == 0)
        {
            contents.Sites.AddRange(junctions);
            findings.Note(
                junctions.Count,
                "junction",
                "Made {0} where lines end, and took them for the sites, as no point is on a cable."
            );
            return;
        }

        contents.Sites.AddRange(junctions.Select(junction => junction with { Kind = SiteKind.Junction }));
        findings.Note(junctions.Count, "junction", $"Made {{0}} where a line ends at no site. {SamePlace}");
    }
}
