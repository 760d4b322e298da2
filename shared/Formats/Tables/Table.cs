namespace Lineweave.Formats.Tables;

/// <summary>A sheet from its header down. It remembers which columns were asked for, so as to name the others.</summary>
internal sealed class Table
{
    public const int MostTitleRows = 100;

    private readonly string[] folded;
    private readonly HashSet<int> used = [];
    private readonly int headerIndex;

    private Table(Sheet sheet, int headerIndex)
    {
        (Sheet, this.headerIndex) = (sheet, headerIndex);
        folded = Array.ConvertAll(Header.Cells, cell => Headings.Fold(cell.Text));
    }

    public Sheet Sheet { get; }

    public Row Header => Sheet.Rows[headerIndex];

    /// <summary>The first row near the top that passes for the header.</summary>
    public static Table? Find(Sheet sheet, Func<Table, bool> isHeader) =>
        Enumerable
            .Range(0, Math.Min(MostTitleRows, sheet.Rows.Count))
            .Select(index => new Table(sheet, index))
            .FirstOrDefault(isHeader);

    public IEnumerable<Row> Below => Sheet.Rows.Skip(headerIndex + 1);

    /// <summary>The column with the earliest of the names, or -1.</summary>
    public int Column(params string[] names) =>
        Use(names.Select(name => Array.IndexOf(folded, name)).FirstOrDefault(column => column >= 0, -1));

    /// <summary>The first column whose heading has a unit, and that unit's size.</summary>
    public (int Column, double Scale) Measure(Func<string, double?> scaleOf) =>
        Use(Array.FindIndex(Header.Cells, cell => scaleOf(cell.Text) is not null)) is >= 0 and var column
            ? (column, scaleOf(Header[column].Text)!.Value)
            : (-1, 1);

    /// <summary>The rows with data in the given columns: not comments, totals, or the header again on a new page.</summary>
    public IEnumerable<Row> Entries(Findings findings, params int[] needed)
    {
        var skipped = 0;
        foreach (var row in Below)
        {
            var (first, missing) = (
                row.Cells.First(cell => !cell.IsEmpty).Text,
                Array.FindAll(needed, column => row[column].IsEmpty)
            );
            var isAlone = row.Cells.Count(cell => !cell.IsEmpty) == 1;
            if (
                needed.All(column => row[column] == Header[column])
                || (first[0] == '#' && (isAlone || missing.Length > 0))
                || (IsTotal(first) && (missing.Length > 0 || needed.Length == 1))
            )
            {
                skipped++;
            }
            else if (missing.Length > 0)
            {
                findings.Add(
                    row.Place.In(missing[0]),
                    "MISSING_ID",
                    $"Expected a site under {Quote(Header[missing[0]].Text)}, but the cell is empty."
                );
            }
            else if (Sheet.Delimiter is { } delimiter && row.Cells.Length > Sheet.WidthOfLine[Header.Place.Line])
            {
                findings.Add(
                    row.Place,
                    "MALFORMED_FILE",
                    $"The row has more cells than the header. A name or a number with {Quote($"{delimiter}")} in it needs quotes."
                );
            }
            else
            {
                yield return row;
            }
        }

        var ignored = Enumerable
            .Range(0, folded.Length)
            .Where(column => !used.Contains(column) && !Header[column].IsEmpty)
            .ToList();
        findings.Note(skipped, "row", $"Skipped {{0}} of comments, totals or headings in {Sheet.Place}.");
        findings.Note(
            ignored.Count,
            "column",
            $"Ignored {{0}} in {Sheet.Place}: {Some(ignored, column => Quote(Header[column].Text), 6)}."
        );
    }

    public static bool IsTotal(string text) =>
        Headings.Fold(text) is "total" or "totals" or "sum" or "subtotal" or "grandtotal" or "summe";

    private int Use(int column)
    {
        used.Add(column);
        return column;
    }
}
