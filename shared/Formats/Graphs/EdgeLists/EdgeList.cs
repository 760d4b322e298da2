using System.Text.RegularExpressions;
using Lineweave.Formats.Overruling;
using Lineweave.Formats.Tables;

namespace Lineweave.Formats.Graphs.EdgeLists;

/// <summary>A list with no header, whose rows each name two sites: links, or demands.</summary>
internal sealed partial class EdgeList
{
    private readonly Sheet sheet;
    private readonly BareRows list;
    private readonly ListColumns columns;
    private readonly FileContents contents;
    private readonly TableRole table;

    private EdgeList(Sheet sheet, TableRole table, FileContents contents)
    {
        this.sheet = sheet;
        this.table = table;
        this.contents = contents;
        list = new BareRows(sheet);
        columns = new ListColumns(list, table, contents);
    }

    /// <summary>NetworkX ends each row with the edge's attributes in braces.</summary>
    private bool HasAttributes => list.Rows[0].Cells[^1].Text.StartsWith('{');

    /// <summary>Reads the sheet if it is such a list, and says whether it was. A matrix is none.</summary>
    public static bool TryRead(Sheet sheet, Role role, ReadOptions options, FileContents contents)
    {
        if (role is not (Role.Network or Role.Demands))
        {
            return false;
        }

        var reader = new EdgeList(sheet, role == Role.Network ? TableRole.Links : TableRole.Demands, contents);
        if (!reader.columns.AreHeaderless() || ListOrMatrix.IsMatrix(reader.list, reader.table, contents))
        {
            return false;
        }

        reader.Read(options);
        return true;
    }

    private void Read(ReadOptions options)
    {
        contents.Format = "a list with no header";
        contents.IsTyped = true;
        contents.Overruling.Offer(table, Enumerable.Range(1, list.Width).Select(number => $"{number}"));
        if (table == TableRole.Links)
        {
            ListCounts.TakeFromFirstRow(list, contents.Findings);
        }

        var ends = columns.Ends();
        var id = columns.Chosen(ColumnRole.Id);
        var role = table == TableRole.Links ? ColumnRole.Length : ColumnRole.Traffic;
        var figure = columns.Figure(role, ends);
        contents.Reading.Add($"{UnusedOverrules.Word(table)} from column {ends.From + 1} to column {ends.To + 1}");

        var numbers = new CellNumbers(
            sheet,
            list.Rows.Select(row => row[figure ?? -1]),
            options.DecimalMark,
            contents.Findings
        );
        var entries = new List<Entry>();
        foreach (var row in list.Rows.Where(row => IsSound(row, ends)))
        {
            var isStated = figure is not null && !row[figure.Value].IsBlankOrDash;
            var amount = isStated ? numbers.Read(row, figure!.Value, $"the {UnusedOverrules.Word(role)}") : null;
            var ownId = row[id ?? -1].IsEmpty ? null : row[id!.Value].Text;
            entries.Add(new Entry(ownId, row[ends.From].Text, row[ends.To].Text, amount, row));
        }

        if (table == TableRole.Links)
        {
            AddLinks(entries, figure);
        }
        else
        {
            AddDemands(entries, figure, options);
        }

        NoteTheRest([ends.From, ends.To, id, figure], role);
    }

    private bool IsSound(Row row, (int From, int To) ends)
    {
        if (row[ends.From].IsEmpty || row[ends.To].IsEmpty)
        {
            contents.Findings.Add(row.Place, "MISSING_ID", "Expected the two sites at the ends in this row.");
            return false;
        }

        if (row.Cells.Length > list.Width)
        {
            var message = $"The row has {row.Cells.Length:N0} cells, but most have {list.Width:N0}.";
            contents.Findings.Add(row.Place, "MALFORMED_FILE", $"{message} A name of several words needs quotes.");
            return false;
        }

        return true;
    }

    private void AddLinks(List<Entry> entries, int? figure)
    {
        var unit = figure is null ? null : contents.Overruling.TakeLengthUnit();
        var attributes = HasAttributes ? new EdgeLengths(contents, about: []) : null;
        foreach (var (id, from, to, amount, row) in entries)
        {
            var km = amount * (unit?.Km ?? 1) ?? attributes?.KmOf(AttributesIn(row));
            contents.Spans.Add(new Span(id, from, to, km, row.Place));
        }

        contents.MayListBothWays = true;
        ImpliedSites.Add(contents);
        contents.Findings.ThrowIfFaulty();
        ListCounts.Check(list.Counts, contents);
        attributes?.Report();
        if (figure is null)
        {
            return;
        }

        contents.Reading.Add($"lengths from column {figure + 1} in {unit?.Name ?? "km"}");
        if (unit is null)
        {
            NoteUnitInComments();
            AssumedKilometres.Check(contents);
        }
    }

    private void AddDemands(List<Entry> entries, int? figure, ReadOptions options)
    {
        if (list.Counts.Count > 0 && !list.Counts.Contains(list.Rows.Count))
        {
            throw contents.Place.Malformed(
                $"The count above the list is {list.Counts[^1]}, but it has {Count(list.Rows.Count, "demand")}."
            );
        }

        foreach (var (id, from, to, amount, row) in entries)
        {
            var stated = amount ?? options.ChannelRate ?? 1;
            contents.Traffic.Add(new Traffic(id, from, to, stated, row.Place, IsMatrixEntry: false));
        }

        var blank = entries.Count(entry => entry.Amount is null);
        contents.Findings.Note(blank, "demand", "Took one unit for {0} with no stated amount.");
        if (figure is not null)
        {
            contents.Reading.Add($"traffic from column {figure + 1}");
            TrafficMeasure.Apply(contents, TrafficMeasure.RateIn(string.Join(' ', Remarks())));
        }
    }

    private IEnumerable<string> Remarks() =>
        list.Titles.Concat(list.Comments).SelectMany(row => row.Cells).Select(cell => cell.Text);

    private void NoteUnitInComments()
    {
        var units = Remarks().SelectMany(remark => remark.Split(' ')).Select(EdgeLengths.UnitIn).OfType<LengthUnit>();
        if (units.FirstOrDefault(unit => unit.Km != 1) is { } named)
        {
            contents.Findings.Note(
                $"Took the lengths for km, although a comment speaks of {Quote(named.Name)}. "
                    + $"--unit length={named.Name} applies that."
            );
        }
    }

    private void NoteTheRest(int?[] used, ColumnRole role)
    {
        var unused = list.Width - used.OfType<int>().Distinct().Count() - (HasAttributes ? 1 : 0);
        var option = $"--column {UnusedOverrules.Word(table)}.{UnusedOverrules.Word(role)}=NUMBER";
        contents.Findings.Note(
            unused,
            "column",
            $"Ignored {{0}} in {contents.Place}. {option} takes one for that role."
        );
        var skipped = list.Comments.Count + list.Titles.Count;
        contents.Findings.Note(skipped, "line", $"Skipped {{0}} of comments or titles in {contents.Place}.");
    }

    private static Dictionary<string, string> AttributesIn(Row row)
    {
        var pairs = Attribute().Matches(row.Cells[^1].Text);
        return AttributeGraph.Attributes(
            pairs.Select(pair => (pair.Groups["name"].Value, (string?)pair.Groups["value"].Value))
        );
    }

    /// <summary>An entry of a Python dictionary.</summary>
    [GeneratedRegex("""['"](?<name>[^'"]+)['"]\s*:\s*(np\.\w+\()?['"]?(?<value>[^,'"})]*)""")]
    private static partial Regex Attribute();

    private sealed record Entry(string? Id, string From, string To, double? Amount, Row Row);
}
