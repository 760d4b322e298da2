namespace Lineweave.Formats.Tables;

/// <summary>A column of figures, and what they are multiplied by to give Lineweave's unit.</summary>
internal readonly record struct MeasuredColumn(int Column, double Scale);

/// <summary>
/// A sheet from its header down. It remembers which columns were asked for, so as to name the others.
/// </summary>
internal sealed class Table
{
    public const int NoColumn = -1;

    /// <summary>How far down a sheet the header is looked for.</summary>
    public const int MostTitleRows = 100;

    /// <summary>How many ignored columns a note names.</summary>
    private const int MostNamedColumns = 6;

    private readonly string[] folded;
    private readonly HashSet<int> used = [];
    private readonly int headerIndex;

    private Table(Sheet sheet, int headerIndex)
    {
        Sheet = sheet;
        this.headerIndex = headerIndex;
        folded = Array.ConvertAll(Header.Cells, cell => Headings.Fold(cell.Text));
    }

    public Sheet Sheet { get; }

    /// <summary>What a fault calls the thing that each row must name.</summary>
    public string KeyNoun { get; set; } = "a site";

    public Row Header => Sheet.Rows[headerIndex];

    /// <summary>The first row near the top that passes for the header.</summary>
    public static Table? Find(Sheet sheet, Func<Table, bool> isHeader) =>
        Enumerable
            .Range(0, Math.Min(MostTitleRows, sheet.Rows.Count))
            .Select(index => new Table(sheet, index))
            .FirstOrDefault(isHeader);

    public IEnumerable<Row> Below => Sheet.Rows.Skip(headerIndex + 1);

    /// <summary>The column with the earliest of the names, or <see cref="NoColumn"/>.</summary>
    public int Column(params string[] names)
    {
        foreach (var name in names)
        {
            var column = Array.IndexOf(folded, name);
            if (column >= 0)
            {
                used.Add(column);
                return column;
            }
        }

        return NoColumn;
    }

    /// <summary>Every column whose heading fits. Ask before the <see cref="Entries"/> are read.</summary>
    public int[] Columns(Func<string, bool> fits)
    {
        var columns = Enumerable.Range(0, folded.Length).Where(column => fits(Header[column].Text)).ToArray();
        used.UnionWith(columns);
        return columns;
    }

    /// <summary>The first column whose heading has a unit, and that unit's size.</summary>
    public MeasuredColumn Measure(Func<string, double?> scaleOf)
    {
        foreach (var (column, heading) in Header.Cells.Index())
        {
            if (scaleOf(heading.Text) is { } scale)
            {
                used.Add(column);
                return new MeasuredColumn(column, scale);
            }
        }

        return new MeasuredColumn(NoColumn, Scale: 1);
    }

    /// <summary>
    /// The rows with data in the given columns: not comments, totals, or the header again on a new page.
    /// </summary>
    public IEnumerable<Row> Entries(Findings findings, params int[] needed)
    {
        var skipped = 0;
        foreach (var row in Below)
        {
            var missing = Array.FindAll(needed, column => row[column].IsEmpty);
            if (IsAside(row, needed, hasGaps: missing.Length > 0))
            {
                skipped++;
            }
            else if (missing.Length > 0)
            {
                findings.Add(
                    row.Place.In(missing[0]),
                    "MISSING_ID",
                    $"Expected {KeyNoun} under {Quote(Header[missing[0]].Text)}, but the cell is empty."
                );
            }
            else if (Sheet.Delimiter is { } delimiter && row.Cells.Length > Sheet.WidthOfLine[Header.Place.Line])
            {
                var mark = Quote(delimiter.ToString());
                findings.Add(
                    row.Place,
                    "MALFORMED_FILE",
                    $"The row has more cells than the header. A name or a number with {mark} in it needs quotes."
                );
            }
            else
            {
                yield return row;
            }
        }

        findings.Note(skipped, "row", $"Skipped {{0}} of comments, totals or headings in {Sheet.Place}.");
        NoteUnusedColumns(findings);
    }

    public static bool IsTotal(string text) =>
        Headings.Fold(text) is "total" or "totals" or "sum" or "subtotal" or "grandtotal" or "summe";

    /// <summary>A site may be called "#1" or "Total", so a row that names both its ends is data.</summary>
    private bool IsAside(Row row, int[] needed, bool hasGaps)
    {
        var firstText = row.Cells.First(cell => !cell.IsEmpty).Text;
        var hasOneCell = row.Cells.Count(cell => !cell.IsEmpty) == 1;
        var repeatsHeader = needed.All(column => row[column] == Header[column]);
        var isComment = firstText[0] == '#' && (hasOneCell || hasGaps);
        var isTotal = (hasGaps || needed.Length == 1) && IsTotal(firstText);
        return repeatsHeader || isComment || isTotal;
    }

    private void NoteUnusedColumns(Findings findings)
    {
        var unused = Enumerable
            .Range(0, folded.Length)
            .Where(column => !used.Contains(column) && !Header[column].IsEmpty)
            .ToList();
        var headings = Some(unused, column => Quote(Header[column].Text), MostNamedColumns);
        findings.Note(unused.Count, "column", $"Ignored {{0}} in {Sheet.Place}: {headings}.");
    }
}
