using System.Globalization;

namespace Lineweave.Formats.Maps;

/// <summary>KML's positions: a longitude, a latitude and perhaps an altitude, which is ignored.</summary>
internal static class KmlCoordinates
{
    private const string Blanks = " \t\r\n\u00A0";
    private const int MostNumbers = 3;

    /// <summary>Commas part the numbers, and blanks the positions. People also put blanks beside the commas.</summary>
    public static List<Waypoint> Of(XmlItem geometry, MapData map)
    {
        var points = new List<Waypoint>();
        if (geometry.Child("coordinates") is not { } coordinates)
        {
            return points;
        }

        var place = coordinates.Place;
        var rest = coordinates.Text.AsSpan();
        while (!rest.IsEmpty)
        {
            var length = PositionLength(rest);
            points.Add(Parse(rest[..length], ',', place, map));
            rest = rest[length..].TrimStart(Blanks);
        }

        return points;
    }

    /// <summary>A track has an element for each position, which is empty where the receiver had no fix.</summary>
    public static IEnumerable<Waypoint> OfTrack(XmlItem track, MapData map) =>
        from position in track.Children("coord")
        let numbers = position.Text.Split([.. Blanks, ','], StringSplitOptions.RemoveEmptyEntries)
        where numbers.Length > 0
        select Parse(string.Join(' ', numbers), ' ', position.Place, map);

    /// <summary>Up to the first blanks that have no comma beside them.</summary>
    private static int PositionLength(ReadOnlySpan<char> text)
    {
        var length = 0;
        while (true)
        {
            var word = text[length..].IndexOfAny(Blanks);
            if (word < 0)
            {
                return text.Length;
            }

            var end = length + word;
            var next = text[end..].TrimStart(Blanks);
            var runsOn = text[..end].EndsWith(',') || next.StartsWith(',');
            if (!runsOn)
            {
                return end;
            }

            length = text.Length - next.Length;
        }
    }

    private static Waypoint Parse(ReadOnlySpan<char> position, char separator, Place place, MapData map)
    {
        Span<Range> numbers = stackalloc Range[MostNumbers + 1];
        var count = position.Split(numbers, separator, StringSplitOptions.TrimEntries);
        if (count is >= 2 and <= MostNumbers && Number(position[numbers[0]]) is { } longitude)
        {
            if (Number(position[numbers[1]]) is { } latitude)
            {
                return map.PointAt(longitude, latitude, place);
            }
        }

        throw place.Malformed(
            "Expected a longitude, a latitude and perhaps an altitude, with decimal points, "
                + $"but found {Quote(position.ToString())}."
        );
    }

    private static double? Number(ReadOnlySpan<char> text)
    {
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber && double.IsFinite(number) ? number : null;
    }
}
