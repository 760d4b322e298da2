using Lineweave.Formats.Maps.Tracing;

namespace Lineweave.Formats.Maps;

/// <summary>
/// The GeoJSON that Lineweave writes of a design. It names each link's ends and length, and draws the paths of demands
/// over the links, so tracing it would give a wrong network.
/// </summary>
internal static class OwnExport
{
    /// <summary>Parts the items of a property that is a list. No name holds it.</summary>
    public const char ListSeparator = '\u001F';

    public static bool Is(MapData map) =>
        map.Features.Exists(feature =>
            (IsKind(feature, "site") && feature.Properties.ContainsKey("endTerminals"))
            || (IsKind(feature, "link") && feature.Properties.ContainsKey("wavelengths") && HasEnds(feature))
        );

    public static void Read(MapData map, Role role, ReadOptions options, FileContents contents)
    {
        contents.Format = "Lineweave's GeoJSON export";
        var sites = map.Features.FindAll(feature => IsKind(feature, "site"));
        contents.Sites.AddRange(GivenSites.AddedTo(sites.ConvertAll(SiteOf), options, contents));
        if (role == Role.Sites)
        {
            contents.Reading.Add("its sites");
            return;
        }

        contents.Reading.Add("its sites, and its links with their stated ends and lengths");
        var links = map.Features.FindAll(feature => IsKind(feature, "link"));
        contents.Spans.AddRange(links.Select(link => SpanOf(link, links.Count, contents.Findings)));
        contents.Findings.Note("Read only the network of the export: it does not hold the demands or the design.");
        var others = map.Features.Count - sites.Count - links.Count;
        contents.Findings.Note(others, "feature", "Ignored {0} other than its sites and links, such as paths.");
    }

    private static bool IsKind(MapFeature feature, string kind) => feature.Properties.GetValueOrDefault("kind") == kind;

    private static bool HasEnds(MapFeature feature) =>
        feature.Properties.ContainsKey("source") && feature.Properties.ContainsKey("target");

    private static Site SiteOf(MapFeature feature)
    {
        Position? position = feature.Shapes.Points is [var point] ? Degrees.PositionOf(point) : null;
        return new Site(Required(feature, "id"), null, position, feature.Place);
    }

    private static Span SpanOf(MapFeature feature, int linkCount, Findings findings)
    {
        var length = feature.Properties.GetValueOrDefault("lengthKm");
        var km = length is null ? null : findings.Number(length, feature.Place, "the length");
        var from = Required(feature, "source");
        var to = Required(feature, "target");
        return new Span(Required(feature, "id"), from, to, km, feature.Place)
        {
            RiskGroups = feature.Properties.GetValueOrDefault("riskGroups")?.Split(ListSeparator) ?? [],
            Course = Courses.Of([.. feature.Shapes.Lines.SelectMany(line => line)], linkCount),
        };
    }

    private static string Required(MapFeature feature, string property) =>
        feature.Properties.GetValueOrDefault(property)
        ?? throw feature.Place.Malformed($"Expected the property '{property}' here, as in Lineweave's export.");
}
