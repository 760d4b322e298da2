using System.Text.RegularExpressions;

namespace Lineweave.Formats.Tables.Interpreting;

/// <summary>What a column of positions holds.</summary>
internal enum Axis
{
    Latitude,
    Longitude,

    /// <summary>Both in one cell, the latitude first.</summary>
    Both,

    /// <summary>Both in one cell, the longitude first.</summary>
    BothReversed,
}

/// <summary>What a heading such as "Latitude (WGS84)", "GPS" or "Lon A" says.</summary>
/// <param name="Rest">Its other words, folded, which in a table of links tell the end.</param>
/// <param name="IsNegated">Its figures count west or south, as under "Longitude (°W)".</param>
internal sealed partial record PositionHeading(Axis Axis, string Rest, bool IsNegated)
{
    private static readonly HashSet<string> Latitudes = Headings.Set(
        "latitude lat breite breitengrad latitud latitudine breedtegraad широта"
    );
    private static readonly HashSet<string> Longitudes = Headings.Set(
        "longitude lon lng long langengrad laengengrad longitud longitudine lengtegraad долгота"
    );
    private static readonly HashSet<string> Pairs = Headings.Set(
        "coordinates coordinate coords coord gps position geolocation latlon latlong latlng wkt geometry geom "
            + "koordinaten coordonnees coordenadas"
    );
    private static readonly HashSet<string> Fillers = Headings.Set(
        "wgs etrs nad epsg 84 89 83 4326 deg degree degrees decimal dec dd dms grad geo geogr geographic in x y "
            + "n e s w north east south west northing easting the"
    );

    /// <summary>Null for any other heading.</summary>
    public static PositionHeading? Of(string heading)
    {
        var words = Headings.Words(heading);
        var latitude = Array.FindIndex(words, Latitudes.Contains);
        var longitude = Array.FindIndex(words, Longitudes.Contains);
        Axis? axis = (latitude >= 0, longitude >= 0) switch
        {
            (true, true) => latitude < longitude ? Axis.Both : Axis.BothReversed,
            (true, false) => Axis.Latitude,
            (false, true) => Axis.Longitude,
            _ => AxisWithoutName(words),
        };
        var rest = string.Concat(
            words.Where(word => !Array.Exists([Latitudes, Longitudes, Pairs, Fillers], set => set.Contains(word)))
        );
        var isAboutSite = rest == "" || EndHeading.IsNoun(rest) || EndHeading.Of(rest).Count > 0;
        return axis is null || !isAboutSite ? null : new(axis.Value, rest, Negated().IsMatch(heading));
    }

    /// <summary>Whether a header has the columns for a position, on the globe or in a drawing.</summary>
    public static bool AreIn(Row header)
    {
        var axes = header.Filled.Select(cell => Of(cell.Text)?.Axis).ToList();
        var folded = header.Filled.Select(cell => Headings.Fold(cell.Text)).ToList();
        return axes.Exists(axis => axis is Axis.Both or Axis.BothReversed or Axis.Latitude)
            || (folded.Contains("x") && folded.Contains("y"));
    }

    /// <summary>X and Y are on the globe only if the heading says so, as "X (WGS84)" does.</summary>
    private static Axis? AxisWithoutName(string[] words)
    {
        var letter = Array.Find(words, word => word is "x" or "y");
        if (letter is null)
        {
            return words.Any(Pairs.Contains) ? Axis.Both : null;
        }

        var isOnGlobe = words.Any(word => word is "wgs" or "4326" or "deg" or "degrees" or "gps");
        if (!isOnGlobe || (words.Contains("x") && words.Contains("y")))
        {
            return null;
        }

        return letter == "x" ? Axis.Longitude : Axis.Latitude;
    }

    [GeneratedRegex(@"[(\[° ](W|S|west|south)[)\]]?$", RegexOptions.IgnoreCase)]
    private static partial Regex Negated();
}
