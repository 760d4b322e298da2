using System.Text.RegularExpressions;

namespace Lineweave.Formats.Tables.Interpreting;

/// <summary>An angle as people write it: 52.5, 52,5° N or 52°30'00"N.</summary>
/// <param name="Value">Negative in the south and the west.</param>
/// <param name="Axis">Known if it names a point of the compass.</param>
internal readonly partial record struct Degrees(double Value, Axis? Axis)
{
    private const double Sixty = 60;

    /// <summary>Longer text is no position.</summary>
    private const int LongestText = 80;

    /// <summary>Null for any other text.</summary>
    public static Degrees? Parse(string text)
    {
        var angle = text.Length > LongestText ? Match.Empty : Angle().Match(text.Trim());
        var compass = angle.Groups["compass"].Captures;
        if (!angle.Success || compass.Count > 1)
        {
            return null;
        }

        var minutes = Part(angle, "minutes");
        var seconds = Part(angle, "seconds");
        if (minutes >= Sixty || seconds > Sixty)
        {
            return null;
        }

        var size = Part(angle, "degrees") + (minutes / Sixty) + (seconds / Sixty / Sixty);
        var point = compass.Count == 0 ? "" : compass[0].Value;
        var isNegative = point is "S" or "W" || angle.Groups["minus"].Success;
        Axis? axis = point switch
        {
            "" => null,
            "N" or "S" => Interpreting.Axis.Latitude,
            _ => Interpreting.Axis.Longitude,
        };
        return new Degrees(isNegative ? -size : size, axis);
    }

    /// <summary>Two angles in one cell, in their order. Null unless it can be parted in just one way.</summary>
    public static (Degrees First, Degrees Second)? ParsePair(string text)
    {
        var inner = text.Trim('(', ')', '[', ']', ' ');
        if (inner.Length > LongestText)
        {
            return null;
        }

        // Well-known text has the longitude first.
        if (Point().Match(text) is { Success: true } point)
        {
            return ParsePair(point.Groups[1].Value) is var (east, north)
                ? (east with { Axis = Interpreting.Axis.Longitude }, north)
                : null;
        }

        foreach (var separator in new[] { ";", "/", ", ", " ", "," })
        {
            var parts = inner.Split(separator);
            var pairs = new List<(Degrees, Degrees)>();
            for (var cut = 1; cut < parts.Length; cut++)
            {
                var first = Parse(string.Join(separator, parts[..cut]));
                var second = Parse(string.Join(separator, parts[cut..]));
                if (
                    first is not null
                    && second is not null
                    && (first.Value.Axis is null) == (second.Value.Axis is null)
                )
                {
                    pairs.Add((first.Value, second.Value));
                }
            }

            if (pairs is [var only])
            {
                return only;
            }
        }

        return null;
    }

    private static double Part(Match angle, string name) =>
        Numeral.Plain(angle.Groups[name].Value.Replace(',', '.')) ?? 0;

    /// <summary>"O" is not among the points, as it is east in German and west in French.</summary>
    [GeneratedRegex(
        @"^((?<compass>[NSEW]) ?)?((?<minus>[-−])|\+)?"
            + @"((?<degrees>[0-9]{1,3}([.,][0-9]+)?) ?[°º˚]?"
            + @"|(?<degrees>[0-9]{1,3})( ?[°º˚d:] ?|[ -])"
            + @"((?<minutes>[0-9]{1,2}([.,][0-9]+)?) ?['′’m]?"
            + @"|(?<minutes>[0-9]{1,2})( ?['′’m:] ?|[ -])"
            + @"(?<seconds>[0-9]{1,2}([.,][0-9]+)?) ?([""″”s]|''|′′|’’)?))"
            + " ?(?<compass>[NSEW])?$"
    )]
    private static partial Regex Angle();

    [GeneratedRegex(@"^POINT ?\(([^()]*)\)$", RegexOptions.IgnoreCase)]
    private static partial Regex Point();
}
