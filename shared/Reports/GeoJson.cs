using System.Text.Json;
using System.Text.Json.Nodes;
using Lineweave.Reports.Map;

namespace Lineweave.Reports;

/// <summary>
/// RFC 7946: a point for each site and a line for each link. What has no coordinates has no geometry.
/// </summary>
internal static class GeoJson
{
    private const double Antimeridian = 180;
    private const double FullCircle = 360;

    public static bool CanShow(ProblemSpec problem) => problem.Nodes.Any(IsPlaced);

    public static void Write(Survey survey, Stream output)
    {
        var sites = survey.Problem.Nodes.Zip(survey.Materials.Sites, SiteFeature);
        var links = survey.Problem.Links.Select(link => LinkFeature(survey, link));
        var features = new JsonArray([.. sites, .. links]);
        var collection = new JsonObject { ["type"] = "FeatureCollection", ["features"] = features };

        using var json = new Utf8JsonWriter(output);
        collection.WriteTo(json);
    }

    private static JsonObject SiteFeature(Node node, SiteEquipment site)
    {
        var geometry = IsPlaced(node) ? Geometry("Point", Pair(node.Longitude, node.Latitude)) : null;
        var properties = new JsonObject
        {
            ["kind"] = "site",
            ["id"] = node.Id,
            ["endTerminals"] = site.Equipment.EndTerminals,
            ["oadms"] = site.Equipment.Oadms,
            ["transponders"] = site.Equipment.Transponders,
            ["regenerators"] = site.Equipment.Regenerators,
        };
        return Feature(geometry, properties);
    }

    private static JsonObject LinkFeature(Survey survey, Link link)
    {
        var source = survey.Problem.Nodes[survey.SiteIndex[link.Source]];
        var target = survey.Problem.Nodes[survey.SiteIndex[link.Target]];
        var place = survey.PlaceOf[link.Id];
        var properties = new JsonObject
        {
            ["kind"] = "link",
            ["id"] = link.Id,
            ["source"] = link.Source,
            ["target"] = link.Target,
            ["lineSystem"] = survey.Design.LineSystems[place.Line].Id,
            ["lengthKm"] = link.LengthKm,
            ["wavelengths"] = survey.Loads[place.Line][place.Position],
            ["stroke"] = Palette.ColourOf(place.Line),
        };
        return Feature(Between(source, target), properties);
    }

    private static bool IsPlaced(Node node) => node is { Latitude: not null, Longitude: not null };

    /// <summary>A link across the antimeridian is cut there, or maps would draw it the long way round.</summary>
    private static JsonObject? Between(Node from, Node to)
    {
        if (from is not { Longitude: { } x1, Latitude: { } y1 } || to is not { Longitude: { } x2, Latitude: { } y2 })
        {
            return null;
        }

        if (Math.Abs(x2 - x1) is <= FullCircle / 2 or FullCircle)
        {
            return Geometry("LineString", [Pair(x1, y1), Pair(x2, y2)]);
        }

        var edge = Math.CopySign(Antimeridian, x1);
        var x2BeyondEdge = x2 + (2 * edge);
        var yAtEdge = y1 + ((y2 - y1) * (edge - x1) / (x2BeyondEdge - x1));
        var toEdge = new JsonArray(Pair(x1, y1), Pair(edge, yAtEdge));
        var fromEdge = new JsonArray(Pair(-edge, yAtEdge), Pair(x2, y2));
        return Geometry("MultiLineString", [toEdge, fromEdge]);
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
