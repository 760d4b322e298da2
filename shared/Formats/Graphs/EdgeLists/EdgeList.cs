using Lineweave.Formats.Overruling;
using Lineweave.Formats.Tables;
using Lineweave.Formats.Tables.Interpreting;

namespace Lineweave.Formats.Graphs.EdgeLists;

/// <summary>A row of a list: two sites, and their length or traffic if it is stated.</summary>
internal sealed record ListEntry(string? Id, string From, string To, double? Figure, Row Row)
{
    /// <summary>The unit of length that follows the figure, in its cell or in the next.</summary>
    public LengthUnit? Unit { get; init; }
}

/// <summary>A list with no header, whose rows each name two sites: links, or demands.</summary>
internal sealed class EdgeList
{
    private const int NoColumn = -1;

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

    private ColumnRole FigureRole => table == TableRole.Links ? ColumnRole.Length : ColumnRole.Traffic;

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
        if (sheet.Delimiter == ' ')
        {
            columns.RefuseSplitNames(ends);
        }

        var id = columns.Chosen(ColumnRole.Id);
        var figure = columns.Figure(FigureRole, ends);
        contents.Reading.Add($"{UnusedOverrules.Word(table)} from column {ends.From + 1} to column {ends.To + 1}");
        var entries = EntriesOf(ends, id ?? NoColumn, figure ?? NoColumn, options);
        if (table == TableRole.Links)
        {
            ListedLinks.Add(list, entries, figure, contents);
        }
        else
        {
            AddDemands(entries, figure, options);
        }

        var hasUnitColumn = entries.Exists(entry =>
            entry.Unit is not null && BareRows.IsFigure(entry.Row[figure!.Value])
        );
        NoteTheRest([ends.From, ends.To, id, figure, hasUnitColumn ? figure + 1 : null, list.HasConnectors ? 1 : null]);
    }

    private List<ListEntry> EntriesOf((int From, int To) ends, int id, int figure, ReadOptions options)
    {
        var figures = list.Rows.Select(row => row[figure]);
        var numbers = new CellNumbers(sheet, figures, options.DecimalMark, contents.Findings);
        var what = $"the {UnusedOverrules.Word(FigureRole)}";
        var entries = new List<ListEntry>();
        foreach (var row in list.Rows.Where(row => IsSound(row, ends)))
        {
            var unit = table == TableRole.Links ? UnitAfter(row, figure) : null;
            var text = unit is null ? row[figure].Text : CellNumbers.Figure(row[figure].Text);
            var amount = row[figure].IsBlankOrDash ? null : numbers.Read(row, figure, what, text);
            var ownId = row[id].IsEmpty ? null : row[id].Text;
            var from = Numeral.AsId(row[ends.From].Text);
            var to = Numeral.AsId(row[ends.To].Text);
            entries.Add(new ListEntry(ownId, from, to, amount, row) { Unit = unit });
        }

        return entries;
    }

    private static LengthUnit? UnitAfter(Row row, int figure)
    {
        var text = row[figure].Text;
        var suffix = text[CellNumbers.Figure(text).Length..];
        var word = suffix.Length > 0 || figure == NoColumn ? suffix : row[figure + 1].Text;
        return Units.OfLength(word.Trim().ToLowerInvariant());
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

    private void AddDemands(List<ListEntry> entries, int? figure, ReadOptions options)
    {
        if (list.Counts.Count > 0 && !list.Counts.Contains(list.Rows.Count))
        {
            throw contents.Place.Malformed(
                $"The count above the list is {list.Counts[^1]}, but it has {Count(list.Rows.Count, "demand")}."
            );
        }

        var stated = entries.FindAll(entry => entry.Figure is not null);
        contents.Traffic.AddRange(stated.Select(entry => TrafficOf(entry, entry.Figure!.Value)));
        if (figure is not null)
        {
            contents.Reading.Add($"traffic from column {figure + 1}");
            var rate = Units.RateIn(list.Remarks) ?? Units.OfTraffic(list.Rows[0][figure.Value + 1].Text);
            TrafficMeasure.Apply(contents, rate is null ? null : Units.Label(rate));
        }

        // These come last, as no unit applies to them.
        var blank = entries.FindAll(entry => entry.Figure is null);
        contents.Traffic.AddRange(blank.Select(entry => TrafficOf(entry, options.ChannelRate ?? 1)));
        contents.Findings.Note(blank.Count, "demand", "Took one unit for {0} with no stated amount.");
    }

    private static Traffic TrafficOf(ListEntry entry, double amount) =>
        new(entry.Id, entry.From, entry.To, amount, entry.Row.Place, IsMatrixEntry: false);

    private void NoteTheRest(int?[] used)
    {
        var unused = list.Width - used.OfType<int>().Distinct().Count() - (list.HasAttributes ? 1 : 0);
        var role = UnusedOverrules.Word(FigureRole);
        var advice = $"--column {UnusedOverrules.Word(table)}.{role}=NUMBER takes one for the {role}.";
        contents.Findings.Note(unused, "column", $"Ignored {{0}} in {contents.Place}. {advice}");
        var skipped = list.Comments.Count + list.Titles.Count;
        contents.Findings.Note(skipped, "line", $"Skipped {{0}} of comments or titles in {contents.Place}.");
    }
}
