using System.Text.RegularExpressions;
using Lineweave.Formats.Overruling;
using Lineweave.Formats.Tables;
using Lineweave.Formats.Tables.Interpreting;

namespace Lineweave.Formats.Graphs;

/// <summary>Which attribute of an edge is its length, and in what unit.</summary>
/// <param name="contents">For the overrules, the notes and the reading.</param>
/// <param name="about">The attributes of the whole graph.</param>
internal sealed partial class EdgeLengths(FileContents contents, Dictionary<string, string> about)
{
    /// <summary>How many attributes a note or the reading names.</summary>
    private const int MostNamed = 4;

    private const string Weight = "weight";

    /// <summary>Programs keep lengths under these, and also anything else.</summary>
    private static readonly string[] OtherWeights = ["cost", "metric", "value", "w"];

    private static readonly string[] UnitAttributes =
    [
        "length_unit",
        "length_units",
        "lengthUnit",
        "lengthUnits",
        "distance_unit",
        "distance_units",
        "distanceUnit",
        "distanceUnits",
        "unit",
        "units",
    ];

    private readonly OverruleLog log = contents.Overruling;
    private readonly string? chosen = contents.Overruling.Column(TableRole.Links, ColumnRole.Length);
    private readonly bool isOmitted = contents.Overruling.IsNone(TableRole.Links, ColumnRole.Length);
    private readonly LengthUnit? graphUnit = DeclaredUnit(about) ?? (IsFromOsmnx(about) ? Units.Metres : null);
    private readonly Dictionary<string, LengthHeading?> headings = [];
    private readonly Dictionary<string, LengthUnit?> unitInName = [];
    private readonly HashSet<(string Attribute, string Unit)> used = [];
    private readonly OrderedDictionary<string, int> ignored = new(StringComparer.OrdinalIgnoreCase);
    private int unread;

    /// <summary>Some length was taken for kilometres only for want of any unit.</summary>
    public bool HasAssumedUnit { get; private set; }

    public double? KmOf(Dictionary<string, string> edge)
    {
        if (isOmitted)
        {
            return null;
        }

        var name = chosen ?? LengthNameIn(edge);
        if (chosen is null)
        {
            CountIgnored(edge, name);
        }

        if (name is null || !edge.TryGetValue(name, out var text))
        {
            return null;
        }

        log.Applied(TableRole.Links, ColumnRole.Length);
        var (figure, ownUnit) = Split(text);
        if (figure is null)
        {
            unread++;
            return null;
        }

        var unit = ownUnit ?? log.TakeLengthUnit() ?? StatedUnit(name, edge);
        HasAssumedUnit |= unit is null;
        unit ??= Units.Kilometres;
        used.Add((name, unit.Name));
        return figure * unit.Km;
    }

    public void Report()
    {
        var findings = contents.Findings;
        findings.Note(unread, "link", "Ignored the stated length of {0}, as it is not a number.");
        foreach (var (name, count) in ignored.Take(MostNamed))
        {
            var option = name.Contains(' ', StringComparison.Ordinal) ? $"\"{name}\"" : name;
            findings.Note(
                $"Ignored the {Quote(name)} of {Count(count, "link")}. If it is the length, use "
                    + $"--column links.length={option}, with --unit length= if it is not in km."
            );
        }

        if (used.Count > 0)
        {
            var sources = Some([.. used.Order()], source => $"{Quote(source.Attribute)} in {source.Unit}", MostNamed);
            contents.Reading.Add($"lengths from {sources}");
        }
        else if (!isOmitted)
        {
            contents.Reading.Add("no lengths");
        }
    }

    /// <summary>The first unit of length among the words.</summary>
    public static LengthUnit? UnitIn(string text) => LengthHeading.UnitIn(Headings.Words(text));

    private static bool IsFromOsmnx(Dictionary<string, string> about) =>
        about.GetValueOrDefault("created_with", "").Contains("osmnx", StringComparison.OrdinalIgnoreCase);

    private static LengthUnit? DeclaredUnit(Dictionary<string, string> attributes)
    {
        foreach (var name in UnitAttributes)
        {
            if (attributes.TryGetValue(name, out var text) && Headings.Words(text) is [var word])
            {
                return UnitIn(word);
            }
        }

        return null;
    }

    /// <summary>A number, and the unit after it in text such as "80 km".</summary>
    private static (double? Figure, LengthUnit? Unit) Split(string text)
    {
        if (Numeral.Plain(text) is { } plain)
        {
            return (plain, null);
        }

        var parts = FigureAndUnit().Match(text);
        var unit = parts.Success ? UnitIn(parts.Groups["unit"].Value) : null;
        return unit is null ? (null, null) : (Numeral.Plain(parts.Groups["figure"].Value), unit);
    }

    private LengthUnit? StatedUnit(string name, Dictionary<string, string> edge)
    {
        if (!unitInName.TryGetValue(name, out var unit))
        {
            unit = UnitIn(name);
            unitInName[name] = unit;
        }

        // Older versions of OSMnx do not sign their files, but every street has its OpenStreetMap id.
        var streetUnit = edge.ContainsKey("osmid") ? Units.Metres : null;
        return unit ?? DeclaredUnit(edge) ?? graphUnit ?? streetUnit;
    }

    private void CountIgnored(Dictionary<string, string> edge, string? lengthName)
    {
        foreach (var (name, text) in edge)
        {
            var isWeight = name.Equals(Weight, StringComparison.OrdinalIgnoreCase);
            var mayStandIn = lengthName is null && OtherWeights.Contains(name, StringComparer.OrdinalIgnoreCase);
            var isDrawnLength = lengthName is null && name is "label" && Split(text).Unit is not null;
            var isSecondLength = name != lengthName && HeadingOf(name) is not null && Numeral.Plain(text) is not null;
            if (isWeight || mayStandIn || isDrawnLength || isSecondLength)
            {
                ignored[name] = ignored.GetValueOrDefault(name) + 1;
            }
        }
    }

    /// <summary>Of the attributes that speak of a length, the plainest. A bare "radius_km" is never taken.</summary>
    private string? LengthNameIn(Dictionary<string, string> edge)
    {
        var named = edge.Keys.Where(name => HeadingOf(name) is not null);
        var fitting = named.Where(name =>
            HeadingOf(name)!.Fit < Fit.Loose || Headings.Words(name).Any(LengthHeading.MeansLength)
        );
        return fitting.MinBy(name => HeadingOf(name)!.Fit);
    }

    private LengthHeading? HeadingOf(string name)
    {
        if (!headings.TryGetValue(name, out var heading))
        {
            heading = LengthHeading.Of(name);
            headings[name] = heading;
        }

        return heading;
    }

    [GeneratedRegex(@"^(?<figure>[0-9.]+)\s*(?<unit>\p{L}+)$")]
    private static partial Regex FigureAndUnit();
}
