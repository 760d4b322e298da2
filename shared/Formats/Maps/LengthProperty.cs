using Lineweave.Formats.Maps.Tracing;
using Lineweave.Formats.Overruling;
using Lineweave.Formats.Tables;

namespace Lineweave.Formats.Maps;

/// <summary>
/// The lengths that a map's lines state. They count only if the planner names the property, as GIS programs add ones
/// in degrees or in a projection's stretched metres.
/// </summary>
internal static class LengthProperty
{
    private const string Option = "--column links.length";
    private const string AsDrawn = "lines as cables, with their lengths as drawn";

    /// <summary>For each feature its length in km, or null if it is to be measured.</summary>
    public static List<double?> Of(List<MapFeature> lines, Overrules overrules, FileContents contents)
    {
        var chosen = overrules.ColumnFor(TableRole.Links, ColumnRole.Length);
        if (chosen is null)
        {
            NoteUnused(lines, contents.Findings);
            if (overrules.LengthUnit is not null)
            {
                contents.Findings.Note($"Ignored --unit length: a map's lines are measured, unless {Option} is given.");
            }
        }

        if (chosen is null || contents.Overruling.IsNone(TableRole.Links, ColumnRole.Length))
        {
            contents.Reading.Add(AsDrawn);
            return lines.ConvertAll(_ => (double?)null);
        }

        var property = FeatureNames.Existing(chosen, lines, Option);
        var kmPerUnit = overrules.LengthUnit?.Km ?? Headings.KmPerUnit(property) ?? 1;
        contents.Reading.Add($"lines as cables, with lengths from {Quote(property)} in {UnitName(kmPerUnit)}");
        var lengths = lines.ConvertAll(line => Stated(line, property, contents.Findings) * kmPerUnit);
        contents.Findings.ThrowIfFaulty();
        var stated = lengths.Count(km => km is not null);
        var misfits = lines.Zip(lengths).Count(pair => pair.Second is { } km && !Fits(km, pair.First));
        if (overrules.LengthUnit is null && misfits > stated / 2)
        {
            throw contents.Place.Malformed(
                $"Taken in {UnitName(kmPerUnit)}, the lengths in {Quote(property)} are far from those of the drawn "
                    + "lines. Give their unit with --unit length=km, m, mi or ft."
            );
        }

        contents.Findings.Note(misfits, "line", "Kept the stated length of {0}, though it is far from the drawn one.");
        contents.Findings.Note(lines.Count - stated, "line", $"Measured {{0}} with no {Quote(property)} as drawn.");
        return lengths;
    }

    private static bool Fits(double km, MapFeature line) => Slack.Allows(km, line.Shapes.Lines.Sum(Spot.KmAlong));

    private static string UnitName(double kmPerUnit)
    {
        string[] names = ["km", "m", "mi", "ft"];
        return names.FirstOrDefault(name => Headings.KmPerUnit($"length ({name})") == kmPerUnit)
            ?? $"units of {kmPerUnit} km";
    }

    /// <summary>GIS programs write 0 for a number that nobody filled in.</summary>
    private static double? Stated(MapFeature line, string property, Findings findings)
    {
        if (!line.Properties.TryGetValue(property, out var text))
        {
            return null;
        }

        var length = findings.Number(text, line.Place, Quote(property));
        if (length < 0)
        {
            findings.Add(line.Place, "OUT_OF_RANGE", $"The length is {length}; expected 0 or more.");
        }

        return length > 0 ? length : null;
    }

    private static void NoteUnused(List<MapFeature> lines, Findings findings)
    {
        var properties = lines.SelectMany(line => line.Properties.Keys).Distinct();
        if (properties.FirstOrDefault(property => Headings.KmPerUnit(property) is not null) is { } unused)
        {
            findings.Note(
                lines.Count(line => line.Properties.ContainsKey(unused)),
                "line",
                $"Ignored the property {Quote(unused)} of {{0}}, and measured the drawing. "
                    + $"{Option}={Quote(unused)} uses it."
            );
        }
    }
}
