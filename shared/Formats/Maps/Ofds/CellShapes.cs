using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace Lineweave.Formats.Maps.Ofds;

/// <summary>A location or a route in a cell of a table.</summary>
internal static partial class CellShapes
{
    /// <summary>Excel cuts longer text off.</summary>
    private const int LongestCell = 32_767;

    public static Shapes OfWellKnownText(string text, Place place, MapData map)
    {
        var geometry = Parse(text);
        if (geometry is null)
        {
            var cause = text.Length == LongestCell ? " It was cut off at the most that Excel keeps in a cell." : "";
            throw place.Malformed($"Expected a POINT or a LINESTRING, but found {Quote(text)}.{cause}");
        }

        var shapes = new Shapes();
        for (var i = 0; i < geometry.NumGeometries; i++)
        {
            var points = geometry.GetGeometryN(i).Coordinates.Select(point => map.PointAt(point.X, point.Y, place));
            Add(points, isLine: geometry is not Point, shapes);
        }

        return shapes;
    }

    /// <summary>As version 0.1 has them: "1;2" for a point, and "1,2;3,4" for a line.</summary>
    public static Shapes OfList(string text, bool isLine, Place place, MapData map)
    {
        var shapes = new Shapes();
        var positions = isLine ? text.Split(';') : [text.Replace(';', ',')];
        Add(positions.Select(PointOf), isLine, shapes);
        return shapes;

        Waypoint PointOf(string position)
        {
            var numbers = Array.ConvertAll(position.Split(','), Numeral.Plain);
            if (numbers is not [{ } longitude, { } latitude, ..] || numbers is [_, _, _, _, ..])
            {
                throw place.Malformed($"Expected a longitude and a latitude, but found {Quote(position)}.");
            }

            return map.PointAt(longitude, latitude, place);
        }
    }

    private static void Add(IEnumerable<Waypoint> points, bool isLine, Shapes shapes)
    {
        if (isLine)
        {
            shapes.AddLine(points);
        }
        else
        {
            shapes.Points.AddRange(points);
        }
    }

    /// <summary>Collections are kept from the library, which would follow them to any depth.</summary>
    private static Geometry? Parse(string text)
    {
        try
        {
            return PointOrLine().IsMatch(text) ? new WKTReader().Read(text) : null;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The library meets bad text with exceptions of several kinds.
            return null;
        }
    }

    [GeneratedRegex("^(SRID=4326;)?(POINT|LINESTRING|MULTILINESTRING)", RegexOptions.IgnoreCase)]
    private static partial Regex PointOrLine();
}
