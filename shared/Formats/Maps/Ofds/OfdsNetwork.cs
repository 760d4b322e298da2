using Lineweave.Formats.Maps.Tracing;

namespace Lineweave.Formats.Maps.Ofds;

/// <summary>What the nodes and spans of the Open Fibre Data Standard mean, in whichever form they came.</summary>
internal sealed class OfdsNetwork
{
    public const string Format = "OFDS";

    private readonly MapData map;
    private readonly ReadOptions options;
    private readonly FileContents contents;
    private readonly int networkCount;
    private readonly List<Site> sites;
    private readonly Dictionary<string, Waypoint?> locations = [];

    private OfdsNetwork(MapData map, ReadOptions options, FileContents contents)
    {
        this.map = map;
        this.options = options;
        this.contents = contents;
        var networks = map.Nodes.Select(node => node.Network).Concat(map.Spans.Select(span => span.Network));
        networkCount = networks.Where(network => network.Length > 0).Distinct().Count();
        sites = GivenSites.AddedTo(SitesOf(map.Nodes), options, contents);
        foreach (var site in sites)
        {
            locations[site.Key] = Degrees.PointOf(site.Position);
        }
    }

    public static bool IsFormat(string format) => format.StartsWith(Format, StringComparison.Ordinal);

    public static void Read(MapData map, Role role, ReadOptions options, FileContents contents)
    {
        var network = new OfdsNetwork(map, options, contents);
        contents.Findings.Note(map.Features.Count, "feature", "Ignored {0} of the archive's other maps.");
        if (role == Role.Sites)
        {
            contents.Reading.Add("nodes as sites");
            contents.Sites.AddRange(network.sites);
            return;
        }

        contents.Reading.Add("spans as links, between the ids of nodes");
        network.ReadSpans();
    }

    private string KeyOf(string network, string id) => networkCount > 1 ? $"{id} of {network}" : id;

    /// <summary>A span's copy of a node counts only if the node is not listed itself.</summary>
    private List<Site> SitesOf(List<OfdsNode> nodes)
    {
        var keys = nodes.Where(node => !node.IsCopy).Select(node => KeyOf(node.Network, node.Id)).ToHashSet();
        var kept = nodes.Where(node => !node.IsCopy || keys.Add(KeyOf(node.Network, node.Id)));
        return [.. kept.Select(SiteOf)];

        Site SiteOf(OfdsNode node)
        {
            Position? position = node.Location is { } point ? Degrees.PositionOf(point) : null;
            return new Site(KeyOf(node.Network, node.Id), node.Name, position, node.Place);
        }
    }

    private void ReadSpans()
    {
        var spans = SpanChoice.Usable(map, contents);
        if (networkCount > 1)
        {
            contents.Name = "";
            contents.Findings.Note(networkCount, "network", "Read {0} as one. They share no nodes.");
        }

        var measures = spans.ConvertAll(MeasuresOf);
        var stated = FibreLengths.Of(measures, options.Overrules, contents);
        var ids = LinkIds.Among(spans.Select(span => span.Id));
        var cables = new List<Cable>();
        foreach (var (span, measure, statedKm) in spans.Zip(measures, stated))
        {
            if (!span.NamesEnds)
            {
                cables.AddRange(Cable.Of(new CableLabel(span.Id, span.Place), span.Route, statedKm));
                continue;
            }

            var from = KeyOf(span.Network, span.Start!);
            var to = KeyOf(span.Network, span.End!);
            var course = measure.DrawnKm is null ? [] : Courses.Of(RouteOf(span, from, to), spans.Count);
            var km = statedKm ?? measure.DrawnKm;
            contents.Spans.Add(
                new Span(ids.For(span.Id), from, to, km, span.Place, span.IsDirected) { Course = course }
            );
        }

        NoteLengths(spans, measures, stated);

        // Spans that come without their nodes still make a network, whose sites are known by their ids.
        contents.IsTyped = sites.Count == 0 && cables.Count == 0;
        if (contents.IsTyped)
        {
            contents.Findings.Note("Named the sites by their ids, as the file has no nodes. Give those with --sites.");
        }

        if (cables.Count == 0)
        {
            contents.Sites.AddRange(sites);
            return;
        }

        var unnamed = spans.Count(span => !span.NamesEnds);
        contents.Findings.Note(unnamed, "span", "Found the ends of {0} on the map, for lack of a start or an end.");
        new Tracer(options, contents).Trace(sites, cables);
    }

    private void NoteLengths(List<OfdsSpan> spans, List<Measures> measures, List<double?> stated)
    {
        var partial = spans.Zip(measures).Count(pair => pair.First.Route.Count > 0 && pair.Second.DrawnKm is null);
        var measured = measures.Zip(stated).Count(pair => pair.First.DrawnKm is not null && pair.Second is null);
        contents.Findings.Note(partial, "span", "Ignored the route of {0}, as it is too short to join the two nodes.");
        contents.Findings.Note(measured, "span", "Measured {0} along the drawn route.");
    }

    private Measures MeasuresOf(OfdsSpan span)
    {
        double? directKm = null;
        if (LocationOf(span, span.Start) is { } start && LocationOf(span, span.End) is { } end)
        {
            directKm = Spot.KmBetween(start, end);
        }

        var drawnKm = Math.Round(span.Route.Sum(Spot.KmAlong), Tracer.KmDecimals);
        var isPartial = directKm is { } direct && drawnKm < direct && !Slack.Allows(drawnKm, direct);
        var isDrawn = span.Route.Count > 0 && !isPartial;
        return new Measures(span.FibreLength, isDrawn ? drawnKm : null, directKm, span.Place);
    }

    private Waypoint? LocationOf(OfdsSpan span, string? node) =>
        node is null ? null : locations.GetValueOrDefault(KeyOf(span.Network, node));

    /// <summary>From start to end, though it may be drawn either way. Empty if its parts are not in a row.</summary>
    private List<Waypoint> RouteOf(OfdsSpan span, string from, string to)
    {
        var gaps = span.Route.Zip(span.Route.Skip(1), (part, next) => Spot.KmBetween(part[^1], next[0]));
        if (gaps.Any(km => km > Tracer.ReachKm(options)))
        {
            return [];
        }

        List<Waypoint> route = [.. span.Route.SelectMany(part => part)];
        var forwardsKm = KmOff(from, route[0]) + KmOff(to, route[^1]);
        var backwardsKm = KmOff(from, route[^1]) + KmOff(to, route[0]);
        if (backwardsKm < forwardsKm)
        {
            route.Reverse();
        }

        return route;

        double KmOff(string node, Waypoint point) =>
            locations.GetValueOrDefault(node) is { } location ? Spot.KmBetween(location, point) : 0;
    }
}
