using System.Text.RegularExpressions;
using Lineweave.Formats.Overruling;
using Lineweave.Formats.Tables;

namespace Lineweave.Formats.Graphs.EdgeLists;

/// <summary>Takes the rows of a list with no header for links.</summary>
internal static partial class ListedLinks
{
    /// <param name="list">For what stands above the rows.</param>
    /// <param name="entries">The rows.</param>
    /// <param name="lengthColumn">Null if there is none.</param>
    /// <param name="contents">Where the sites and spans go.</param>
    public static void Add(BareRows list, List<ListEntry> entries, int? lengthColumn, FileContents contents)
    {
        var unit = lengthColumn is null ? null : contents.Overruling.TakeLengthUnit();
        var attributes = list.HasAttributes ? new EdgeLengths(contents, about: []) : null;
        foreach (var entry in entries)
        {
            var (id, from, to, length, row) = entry;
            var kmPerUnit = (entry.Unit ?? unit)?.Km ?? 1;
            var km = length is null ? attributes?.KmOf(AttributesIn(row)) : length * kmPerUnit;
            contents.Spans.Add(new Span(id, from, to, km, row.Place));
        }

        contents.MayListBothWays = true;
        ImpliedSites.Add(contents);
        contents.Findings.ThrowIfFaulty();
        ListCounts.Check(list.Counts, contents);
        attributes?.Report();
        var measured = entries.FindAll(entry => entry.Figure is not null);
        if (measured.Count > 0)
        {
            var units = measured.Select(entry => (entry.Unit ?? unit)?.Name ?? "km").Distinct();
            contents.Reading.Add($"lengths from column {lengthColumn + 1} in {string.Join(" and ", units)}");
        }

        var isUnitAssumed = attributes?.HasAssumedUnit
            ?? (unit is null && measured.Exists(entry => entry.Unit is null));
        if (isUnitAssumed)
        {
            NoteUnitIn(list.Remarks, contents.Findings);
            AssumedKilometres.Check(contents);
        }
    }

    private static void NoteUnitIn(string remarks, Findings findings)
    {
        var units = remarks.Split(' ').Select(EdgeLengths.UnitIn).OfType<LengthUnit>();
        if (units.FirstOrDefault(unit => unit.Km != 1) is { } named)
        {
            findings.Note(
                $"Took the lengths for km, although a comment speaks of {Quote(named.Name)}. "
                    + $"--unit length={named.Name} applies that."
            );
        }
    }

    private static Dictionary<string, string> AttributesIn(Row row)
    {
        var matches = Attribute().Matches(row.Cells[^1].Text);
        var pairs = matches.Select(match => (match.Groups["name"].Value, (string?)match.Groups["value"].Value));
        return AttributeGraph.Attributes(pairs);
    }

    /// <summary>An entry of a Python dictionary.</summary>
    [GeneratedRegex("""['"](?<name>[^'"]+)['"]\s*:\s*(np\.\w+\()?['"]?(?<value>[^,'"})]*)""")]
    private static partial Regex Attribute();
}
