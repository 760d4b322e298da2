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
        var kmPerUnit = unit?.Km ?? 1;
        var attributes = list.HasAttributes ? new EdgeLengths(contents, about: []) : null;
        foreach (var (id, from, to, length, row) in entries)
        {
            var km = length is null ? attributes?.KmOf(AttributesIn(row)) : length * kmPerUnit;
            contents.Spans.Add(new Span(id, from, to, km, row.Place));
        }

        contents.MayListBothWays = true;
        ImpliedSites.Add(contents);
        contents.Findings.ThrowIfFaulty();
        ListCounts.Check(list.Counts, contents);
        attributes?.Report();
        if (lengthColumn is not null)
        {
            contents.Reading.Add($"lengths from column {lengthColumn + 1} in {unit?.Name ?? "km"}");
        }

        var isUnitAssumed = attributes?.HasAssumedUnit ?? (lengthColumn is not null && unit is null);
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
