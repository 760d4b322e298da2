using Lineweave.Formats.Overruling;
using Lineweave.Formats.Tables.Checking;
using Lineweave.Formats.Tables.Finding;
using Lineweave.Formats.Tables.Interpreting;
using Lineweave.Formats.Tables.Interpreting.Optional;

namespace Lineweave.Formats.Tables.Kinds;

/// <summary>A table with one link in each row.</summary>
internal static class LinkList
{
    public static void Read(Table table, TableContext file, EndPositions endPositions)
    {
        var findings = file.Findings;
        var overrules = file.Options.Overrules;
        var ends = EndColumns.Of(table, TableRole.Links, overrules, file.ListedSites);
        ends.Take(table);
        var ids = new IdColumn(table, TableRole.Links, overrules);
        var columns = LengthColumns.Of(table, overrules, file.IsGnpy);
        var main = columns.FirstOrDefault(Table.NoColumn);
        Approximations.Unmark(table, columns, findings);
        var sorted = RowSorter.Sort(table, ends, main, file.ListedSites);
        var rows = sorted.Entries(findings);
        var positions = endPositions.Read(table, ends, rows);
        var cells = rows.SelectMany(row => columns.Select(column => (row, column))).ToList();
        var lengths = new LengthCells(table, main, cells, file.RemarksOn(table, sorted.Asides), file);
        var extras = new LinkExtras(table, file.Options, findings);

        var spans = ReadSpans(table, rows, lengths, file, row =>
        {
            var km = columns.Max(column => lengths.Kilometres(row, column));
            var span = new Span(ids.Read(row, findings), row[ends.From].Text, row[ends.To].Text, km, row.Place);
            return extras.AddTo(span, row);
        });
        extras.Note();
        var unit = lengths.IsAssumed ? LengthScale.Settle(spans, table, file, endPositions) : lengths.UnitsRead;
        file.Contents.Spans.AddRange(spans);

        lengths.Note();
        var unequal = columns is [var one, var other] ? rows.Count(row => row[one].Text != row[other].Text) : 0;
        findings.Note(unequal, "link", "Took the longer direction for {0}.");
        if (columns.Count == 0)
        {
            UnreadFigures.Note(table, TableRole.Links, ColumnRole.Length, file);
        }

        table.NoteUnusedColumns(findings);
        var measured =
            columns.Count == 0 ? "no lengths" : $"lengths in {Some(columns, table.NameOf, columns.Count)} as {unit}";
        file.Describe(
            "links",
            table,
            [ends.Describe(table), measured, ids.Describe(), positions, .. extras.Descriptions]
        );
    }

    /// <summary>Each row's span, with what only a GNPy workbook says of it.</summary>
    private static List<Span> ReadSpans(
        Table table,
        List<Row> rows,
        LengthCells lengths,
        TableContext file,
        Func<Row, Span> spanIn
    )
    {
        var findings = file.Findings;
        var losses = file.IsGnpy ? new GnpyLossColumns(table, lengths.Numbers) : null;
        var spans = new List<Span>(rows.Count);
        var blank = 0;
        foreach (var row in rows)
        {
            var span = spanIn(row);
            if (file.IsGnpy && span.Km is null)
            {
                span = span with { Km = GnpyWorkbook.DefaultKm };
                blank++;
            }

            spans.Add(losses?.WithLosses(span, row) ?? span);
        }

        losses?.Note(findings);
        findings.Note(blank, "link", $"Took GNPy's {GnpyWorkbook.DefaultKm} km for {{0}} with a blank distance.");
        return spans;
    }
}
