using System.Text.RegularExpressions;
using Lineweave.Formats.Maps.Ofds;

namespace Lineweave.Formats.Maps;

/// <summary>The features of a GeoJSON file: a collection of them, a single one, or a bare geometry.</summary>
internal static partial class GeoJsonMap
{
    public const string Format = "GeoJSON";

    public static bool Is(JsonItem root)
    {
        string[] signs = ["geometry", "geometries", "coordinates"];
        var isSingle = root.Get("type").Exists && signs.Any(sign => root.Get(sign).Exists);
        return isSingle || root.Get("features").Exists;
    }

    public static void Read(JsonItem root, string[] outerLayers, MapData map)
    {
        CheckSystem(root);
        var collection = root.Get("features");
        List<JsonItem> features = collection.Exists ? [.. collection.Items] : [root];
        if (features.Exists(feature => feature["attributes"].Exists && !feature["type"].Exists))
        {
            throw root.Place.Malformed("This is Esri JSON, which is not read. Export the layer as GeoJSON or KML.");
        }

        if (OfdsJson.AreFeatures(features))
        {
            OfdsJson.ReadFeatures(features, map);
            return;
        }

        map.Formats.Add(Format);
        var name = root.Get("name").Text;
        map.Name ??= name;
        var layers = name is null ? outerLayers : [.. outerLayers, name];
        foreach (var feature in features)
        {
            map.Add(FeatureOf(feature, layers, map));
        }
    }

    private static MapFeature FeatureOf(JsonItem item, string[] layers, MapData map)
    {
        var isBare = item.Get("coordinates").Exists || item.Get("geometries").Exists;
        var shapes = GeoJsonShapes.Of(isBare ? item : item.Get("geometry"), map);
        var feature = new MapFeature(shapes, item.Place) { Layers = layers };
        foreach (var (name, value) in item.Get("properties").Members)
        {
            feature.Set(name, value.Text ?? string.Join(OwnExport.ListSeparator, value.Items.Select(one => one.Text)));
        }

        feature.Set("id", item.Get("id").Text);
        return feature;
    }

    /// <summary>Before RFC 7946 a file could name another coordinate system, and GIS programs still do.</summary>
    private static void CheckSystem(JsonItem root)
    {
        var crs = root.Get("crs");
        var name = crs.Get("properties").Get("name").Text ?? crs.Text;
        if (name is not null && !InDegrees().IsMatch(name))
        {
            throw crs.Place.Malformed(
                $"The coordinate system is {Quote(name)}, which is projected or unknown. {Degrees.ExportAdvice}"
            );
        }
    }

    /// <summary>WGS 84, and the systems within metres of it: ETRS89, NAD83, GDA, SIRGAS and the like.</summary>
    [GeneratedRegex(
        @"(CRS:?8[34]h?|WGS ?84|"
            + @"\b(4326|4979|4258|4937|4171|4269|4617|6318|4283|7844|4167|4674|4612|6668|4490|4148))\s*$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex InDegrees();
}
