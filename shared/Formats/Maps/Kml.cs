using System.Text;
using System.Text.RegularExpressions;

namespace Lineweave.Formats.Maps;

/// <summary>The placemarks of a KML file, in folders of any depth.</summary>
internal static partial class Kml
{
    public const string Format = "KML";

    /// <summary>How much of a text is searched for its root element.</summary>
    private const int HeadBytes = 16 << 10;

    private static readonly string[] Containers = ["Document", "Folder"];

    /// <summary>Some programs leave out the element kml, and start with what it would hold.</summary>
    public static bool Is(ReadOnlySpan<byte> xml)
    {
        var head = Encoding.UTF8.GetString(xml[..Math.Min(HeadBytes, xml.Length)]);
        var root = Root().Match(head).Groups["name"].Value;
        var isBare = root is "Document" or "Folder" or "Placemark" && xml.IndexOf("Placemark"u8) >= 0;
        return isBare || root.Equals("kml", StringComparison.OrdinalIgnoreCase);
    }

    public static void Read(ReadOnlyMemory<byte> xml, Place file, string[] layers, MapData map)
    {
        var root = XmlItem.Parse(xml, file);
        map.Formats.Add(Format);
        map.Name ??= (root.Child("Document") ?? root).Child("name")?.Text;
        if (root.Name == "Placemark")
        {
            map.Add(FeatureOf(root, layers, isHidden: false, map));
        }
        else
        {
            ReadContainer(root, layers, isHidden: false, map);
        }
    }

    private static void ReadContainer(XmlItem container, string[] outerLayers, bool isHidden, MapData map)
    {
        var layers = container.Child("name") is { } name ? [.. outerLayers, name.Text] : outerLayers;
        isHidden |= IsHidden(container);
        foreach (var placemark in container.Children("Placemark"))
        {
            map.Add(FeatureOf(placemark, layers, isHidden, map));
        }

        foreach (var link in container.Children("NetworkLink"))
        {
            map.References.Add(link.Descendants("href").FirstOrDefault()?.Text ?? "");
        }

        map.Overlays += container.Children("GroundOverlay").Count();
        foreach (var inner in Containers.SelectMany(container.Children))
        {
            ReadContainer(inner, layers, isHidden, map);
        }
    }

    private static bool IsHidden(XmlItem item) => item.Child("visibility")?.Text is "0" or "false";

    private static MapFeature FeatureOf(XmlItem placemark, string[] layers, bool isHidden, MapData map)
    {
        var feature = new MapFeature(new Shapes(), placemark.Place)
        {
            Layers = layers,
            IsHidden = isHidden || IsHidden(placemark),
        };
        ReadShapes(placemark, feature.Shapes, map);
        feature.Set("name", placemark.Child("name")?.Text);
        foreach (var data in placemark.Descendants("Data"))
        {
            feature.Set(data["name"], data.Child("value")?.Text);
        }

        foreach (var data in placemark.Descendants("SimpleData"))
        {
            feature.Set(data["name"], data.Text);
        }

        feature.Set("description", placemark.Child("description")?.Text);
        return feature;
    }

    private static void ReadShapes(XmlItem parent, Shapes shapes, MapData map)
    {
        foreach (var point in parent.Children("Point"))
        {
            var positions = KmlCoordinates.Of(point, map);
            if (positions.Count > 1)
            {
                throw point.Place.Malformed($"Expected one position for this point, but found {positions.Count:N0}.");
            }

            shapes.Points.AddRange(positions);
        }

        foreach (var line in parent.Children("LineString").Concat(parent.Children("LinearRing")))
        {
            shapes.AddLine(KmlCoordinates.Of(line, map));
        }

        foreach (var track in parent.Children("Track"))
        {
            shapes.AddLine(KmlCoordinates.OfTrack(track, map));
        }

        shapes.Polygons += parent.Children("Polygon").Count();
        foreach (var group in parent.Children("MultiGeometry").Concat(parent.Children("MultiTrack")))
        {
            ReadShapes(group, shapes, map);
        }
    }

    /// <summary>The first element, after any declarations and comments.</summary>
    [GeneratedRegex(@"\A(?>\s+|<!--.*?-->|<[?!][^>]*>|\]>)*<(\w+:)?(?<name>\w+)", RegexOptions.Singleline)]
    private static partial Regex Root();
}
