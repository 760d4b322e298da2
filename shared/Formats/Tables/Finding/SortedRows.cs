using Lineweave.Formats.Tables.Checking;
using Lineweave.Formats.Tables.Refusing;

namespace Lineweave.Formats.Tables.Finding;

/// <summary>What a row below a header is.</summary>
internal enum RowKind
{
    Entry,

    /// <summary>A comment, a section's heading, a footnote or a sign-off.</summary>
    Aside,

    /// <summary>The sum of rows above it.</summary>
    Total,
    Struck,

    /// <summary>Its status says that it is out of use.</summary>
    Withdrawn,

    /// <summary>It has "TBD" or the like for a site.</summary>
    Undecided,

    /// <summary>It looks like an entry, but lacks a name.</summary>
    Faulty,
}

/// <summary>A table's rows by their kind, and the notes and faults that follow from it.</summary>
/// <param name="keys">The columns that each entry must fill.</param>
/// <param name="keyNoun">What a fault calls the thing that they name.</param>
internal sealed class SortedRows(Table table, int[] keys, int figureColumn, string keyNoun)
{
    private readonly List<Row> entries = [];
    private readonly List<Row> faulty = [];
    private readonly NotedCells skipped = new();
    private readonly NotedCells struck = new();
    private readonly NotedCells partlyStruck = new();
    private readonly NotedCells hidden = new();
    private readonly NotedCells undecided = new();

    public Totals Totals { get; } = new(figureColumn);

    public StatusColumns Status { get; } = new(table);

    public List<Row> Asides { get; } = [];

    public int EntryCount => entries.Count;

    public void Add(Row row, RowKind kind)
    {
        Totals.Add(row, kind);
        switch (kind)
        {
            case RowKind.Entry:
                AddEntry(row);
                break;
            case RowKind.Aside or RowKind.Total:
                Asides.Add(row);
                skipped.Add(row);
                break;
            case RowKind.Struck:
                struck.Add(row);
                break;
            case RowKind.Undecided:
                undecided.Add(row, Array.Find(keys, column => row[column].IsPlaceholder));
                break;
            case RowKind.Faulty:
                faulty.Add(row);
                break;
        }
    }

    /// <summary>Also records the faults and the notes, so ask once.</summary>
    public List<Row> Entries(Findings findings)
    {
        faulty.ForEach(row => Report(row, findings));
        skipped.Note(findings, "Skipped {0} of comments, totals or headings", noun: "row");
        struck.Note(findings, "Left out {0}", noun: "struck-out row");
        partlyStruck.Note(
            findings,
            "Read {0} as if it were not",
            "Strike out a row's names to leave it out.",
            "struck-out cell"
        );
        hidden.Note(
            findings,
            "Read {0} like any other",
            "Delete a row or strike it out to leave it out.",
            "hidden row"
        );
        undecided.Note(findings, "Left out {0} with a placeholder, which is no site", noun: "row");
        Status.Note(findings);
        Totals.Note(findings);
        return entries;
    }

    private void AddEntry(Row row)
    {
        if (IsTooWide(row))
        {
            faulty.Add(row);
            return;
        }

        entries.Add(row);
        if (row.IsHidden)
        {
            hidden.Add(row);
        }

        var firstStruck = Array.FindIndex(row.Cells, cell => cell is { IsStruck: true, IsEmpty: false });
        if (firstStruck >= 0)
        {
            partlyStruck.Add(row, firstStruck);
        }
    }

    private bool IsTooWide(Row row)
    {
        var header = table.Header;
        var width = Math.Max(header.Cells.Length, table.Sheet.WidthOfLine.GetValueOrDefault(header.Place.Line));
        return table.Sheet.Delimiter is not null && row.Cells.Length > width;
    }

    private void Report(Row row, Findings findings)
    {
        var broken = Array.FindAll(keys, column => BrokenCells.Report(row, column, findings));
        if (broken.Length > 0)
        {
            return;
        }

        if (table.JoinedEnds is { } joined)
        {
            var message =
                $"Expected two sites under {table.NameOf(joined.From)}, with the same mark between them as in the "
                + $"other rows, but found {Quote(row[joined.From].Text)}.";
            findings.Add(row.Place.In(joined.From), "MISSING_ID", message);
            return;
        }

        if (Array.FindAll(keys, column => RowWords.IsNoName(row[column])) is [var missing, ..])
        {
            var found = row[missing].IsEmpty ? "the cell is empty" : $"found {Quote(row[missing].Text)}";
            var message = $"Expected {keyNoun} under {table.NameOf(missing)}, but {found}.";
            findings.Add(row.Place.In(missing), "MISSING_ID", message);
            return;
        }

        var mark = Quote($"{table.Sheet.Delimiter}");
        findings.Add(
            row.Place,
            "MALFORMED_FILE",
            $"The row has more cells than the header. A name or a number with {mark} in it needs quotes."
        );
    }
}
