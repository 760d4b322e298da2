using Lineweave.Formats.Overruling;
using Lineweave.Formats.Tables.Finding;
using Lineweave.Formats.Tables.Interpreting;

namespace Lineweave.Formats.Tables.Kinds;

/// <summary>A cell of a matrix, with the site down the side and the one along the top.</summary>
internal readonly record struct MatrixEntry(Row Row, int Column, string From, string To)
{
    public Cell Cell => Row[Column];

    public Place Place => Row.Place.In(Column);
}

/// <summary>The entries of a matrix, without its margins and footnotes.</summary>
internal sealed class MatrixTable
{
    private readonly Table table;
    private readonly Findings findings;
    private readonly int side;
    private readonly Row top;
    private readonly IReadOnlyList<Row> body;

    public MatrixTable(Table table, TableRole kind, TableContext file)
    {
        this.table = table;
        findings = file.Findings;
        var overruled = ColumnOverrules.Find(table, kind, ColumnRole.From, file.Options.Overrules);
        side = overruled >= 0 && table.Side >= 0 ? overruled.Value : table.Side;
        top = table.Header;
        body = table.Below;
        Entries = side < 0 ? InOrder() : ByName();
    }

    /// <summary>Those that are not blank.</summary>
    public List<MatrixEntry> Entries { get; }

    public List<Row> Asides { get; } = [];

    /// <summary>Its sites have no names, and are called 1, 2 and so on.</summary>
    public bool IsNameless => top.Cells.Length == 0;

    /// <summary>How many sites a matrix with no side has.</summary>
    public int Size { get; private set; }

    public string Describe() => IsNameless ? "no header" : $"names in row {top.Place.Line}";

    /// <summary>
    /// Of a nameless matrix, the first row after its corner, if the first column repeats it: then these figures may be
    /// the numbers of sites after all. Otherwise empty.
    /// </summary>
    public List<string> PossibleNames()
    {
        var along = Enumerable.Range(1, Size - 1).Select(index => body[0][index].Text).ToList();
        var down = Enumerable.Range(1, Size - 1).Select(index => body[index][0].Text);
        return along.SequenceEqual(down) && along.Distinct().Count() == along.Count && along.Count > 1 ? along : [];
    }

    private List<MatrixEntry> InOrder()
    {
        var rows = body.TakeWhile(row => !row.HasOneCell || row.Filled.First().IsFigure).ToList();
        Asides.AddRange(body.Skip(rows.Count));
        findings.Note(Asides.Count, "row", $"Skipped {{0}} below the matrix in {table.Sheet.Place}.");
        Size = rows.Count;
        var entries =
            from source in rows.Index()
            from column in Enumerable.Range(0, source.Item.Cells.Length)
            where !MatrixShapes.IsBlank(source.Item[column])
            select new MatrixEntry(source.Item, column, NameAt(source.Index), NameAt(column));
        return [.. entries];

        string NameAt(int index) => IsNameless ? $"{index + 1}" : top[index].Text;
    }

    private List<MatrixEntry> ByName()
    {
        var sources = body.Select(row => row[side].Text).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var columns = Enumerable.Range(side + 1, Math.Max(0, top.Cells.Length - side - 1)).ToList();
        var totals = columns.Where(column => RowWords.IsTotal(top[column].Text)).ToHashSet();
        var remarks = columns.Where(column => !sources.Contains(top[column].Text) && HoldsRemarks(column)).ToHashSet();
        var sorted = new SortedRows(table, [side], Table.NoColumn, "a site");
        var totalRows = 0;
        foreach (var row in body)
        {
            if (row.Cells.Take(side + 1).Any(cell => RowWords.IsTotal(cell.Text)))
            {
                totalRows++;
            }
            else
            {
                sorted.Add(row, KindOf(row));
            }
        }

        var entries = new List<MatrixEntry>();
        foreach (var row in sorted.Entries(findings))
        {
            var stated = Enumerable
                .Range(0, row.Cells.Length)
                .Where(column => column > side && !MatrixShapes.IsBlank(row[column]));
            var wanted = stated.Where(column =>
                !totals.Contains(column) && !remarks.Contains(column) && HasTarget(row, column)
            );
            entries.AddRange(wanted.Select(column => new MatrixEntry(row, column, row[side].Text, top[column].Text)));
        }

        // The heading of a total may name the unit.
        Asides.AddRange(sorted.Asides);
        Asides.AddRange(totals.Select(column => top with { Cells = [top[column]] }));
        findings.Note(remarks.Count, "column", $"Ignored {{0}} of remarks in {table.Sheet.Place}.");
        findings.Note(totals.Count + totalRows, "total", $"Skipped {{0}} in the margins of {table.Sheet.Place}.");
        return entries;
    }

    private bool HoldsRemarks(int column)
    {
        var hasWords = table.Sample(column).Exists(cell => !MatrixShapes.IsBlank(cell) && !cell.IsPlaceholder);
        return RowWords.HeadsRemarks(top[column].Text) || (hasWords && !table.HasFigures(column));
    }

    private RowKind KindOf(Row row)
    {
        var name = row[side];
        var isAlongTop =
            !name.IsEmpty
            && top.Cells.Skip(side + 1).Any(cell => cell.Text.Equals(name.Text, StringComparison.OrdinalIgnoreCase));
        var hasFigure = row.Cells.Skip(side + 1).Any(cell => cell.IsFigure || cell.IsBroken);
        if (!isAlongTop && (!hasFigure || RowWords.IsLabel(row.Filled.First().Text)))
        {
            return RowKind.Aside;
        }

        if (name.IsEmpty || name.IsBroken)
        {
            return RowKind.Faulty;
        }

        return name.IsStruck ? RowKind.Struck : RowKind.Entry;
    }

    private bool HasTarget(Row row, int column)
    {
        if (top[column].IsEmpty)
        {
            findings.Add(
                row.Place.In(column),
                "MISSING_ID",
                "This cell of the matrix needs a site at the top of its column."
            );
        }

        return !top[column].IsEmpty;
    }
}
