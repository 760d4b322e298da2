using System.Text.Json;
using System.Text.Json.Nodes;
using Lineweave.Reports.Map;

namespace Lineweave.Reports;

/// <summary>RFC 7946: a point for each site and a line for each link. What has no coordinates has no geometry.</summary>
internal static class GeoJson
{
    public static bool CanShow(ProblemSpec problem) => problem.Nodes.Any(IsPlaced);

    public static void Write(Survey survey, Stream output)
    {
        var nodes = survey.Problem.Nodes;
        var sites = nodes.Zip(survey.Materials.Sites, (node, site) => Feature(
                IsPlaced(node) ? Geometry("Point", Pair(node.Longitude, node.Latitude)) : null,
                new()
                {
                    ["kind"] = "site",
                    ["id"] = node.Id,
                    ["endTerminals"] = site.Equipment.EndTerminals,
                    ["oadms"] = site.Equipment.Oadms,
                    ["transponders"] = site.Equipment.Transponders,
                    ["regenerators"] = site.Equipment.Regenerators,
                }
            ));
        var links = survey.Problem.Links.Select(link =>
        {
            var (line, position) = survey.PlaceOf[link.Id];
            return Feature(
                Between(nodes[survey.SiteIndex[link.Source]], nodes[survey.SiteIndex[link.Target]]),
                new()
                {
                    ["kind"] = "link",
                    ["id"] = link.Id,
                    ["source"] = link.Source,
                    ["target"] = link.Target,
                    ["lineSystem"] = survey.Design.LineSystems[line].Id,
                    ["lengthKm"] = link.LengthKm,
                    ["wavelengths"] = survey.Loads[line][position],
                    ["stroke"] = Palette.ColourOf(line),
                }
            );
        });

        using var json = new Utf8JsonWriter(output);
        new JsonObject { ["type"] = "FeatureCollection", ["features"] = new JsonArray([.. sites, .. links]) }.WriteTo(
            json
        );
    }

    private static bool IsPlaced(Node node) => node is { Latitude: not null, Longitude: not null };

    /// <summary>A link across the antimeridian is cut there, or maps would draw it the long way round.</summary>
    private static JsonObject? Between(Node from, Node to)
    {
        if ((from, to) is not ({ Longitude: { } x1, Latitude: { } y1 }, { Longitude: { } x2, Latitude: { } y2 }))
        {
            return null;
        }

        if (Math.Abs(x2 - x1) is <= 180 or 360)
        {
            return Geometry("LineString", [Pair(x1, y1), Pair(x2, y2)]);
        }

        var edge = Math.CopySign(180, x1);
        var y = y1 + ((y2 - y1) * (edge - x1) / (x2 + (2 * edge) - x1));
        return Geometry(
            "MultiLineString",
            [new JsonArray(Pair(x1, y1), Pair(edge, y)), new JsonArray(Pair(-edge, y), Pair(x2, y2))]
        );
    }

    private static JsonArray Pair(double? longitude, double? latitude) => new(longitude, latitude);

    private static JsonObject Geometry(string type, JsonArray coordinates) =>
        new() { ["type"] = type, ["coordinates"] = coordinates };

    private static JsonObject Feature(JsonObject? geometry, JsonObject properties) =>
        new()
        {
            ["type"] = "Feature",
            ["geometry"] = geometry,
            ["properties"] = properties,
        };
}
