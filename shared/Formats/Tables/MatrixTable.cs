using Lineweave.Core.Model.Problems;

namespace Lineweave.Formats.Tables;

/// <summary>Directed traffic, with sources down the side and targets along the top.</summary>
internal sealed class MatrixTable(Table table)
{
    /// <summary>How many rows below the header are looked at to find the side.</summary>
    private const int SampleRows = 3;

    /// <summary>The column that names the sources.</summary>
    private readonly int side = SideOf(table);

    public static MatrixTable? Find(Sheet sheet)
    {
        var found = Table.Find(sheet, IsMatrix);
        return found is null ? null : new MatrixTable(found);
    }

    public void Read(ReadOptions options, FileContents contents)
    {
        var findings = contents.Findings;
        var header = table.Header;
        var body = table.Below.SelectMany(row => row.Cells.Skip(side + 1));
        var numbers = new CellNumbers(table.Sheet, body, options.DecimalMark, findings);
        var gigabitsPerUnit = Headings.GigabitsPerUnit(header[side].Text);
        var totalColumns = Enumerable
            .Range(0, header.Cells.Length)
            .Where(column => Table.IsTotal(header[column].Text))
            .ToHashSet();
        var remarkColumns = RemarkColumns();
        findings.Note(remarkColumns.Count, "column", $"Ignored {{0}} of remarks in {table.Sheet.Place}.");
        foreach (var row in table.Below.Where(row => !IsTotal(row)))
        {
            for (var column = side + 1; column < row.Cells.Length; column++)
            {
                if (!IsBlank(row[column]) && !totalColumns.Contains(column) && !remarkColumns.Contains(column))
                {
                    ReadCell(row, column);
                }
            }
        }

        var totals = totalColumns.Count + table.Below.Count(IsTotal);
        findings.Note(totals, "total", $"Skipped {{0}} in the margins of {table.Sheet.Place}.");

        void ReadCell(Row row, int column)
        {
            var place = row.Place.In(column);
            var source = row[side];
            var target = header[column];
            if (source.IsEmpty || target.IsEmpty)
            {
                findings.Add(
                    place,
                    "MISSING_ID",
                    "This cell of the matrix needs a site at the start of its row and at the top of its column."
                );
                return;
            }

            var figure = numbers.Read(row, column, "the traffic");
            if (figure is null or 0)
            {
                return;
            }

            var amount = figure.Value * (gigabitsPerUnit ?? 1);
            var isGigabits = gigabitsPerUnit is not null;
            contents.Traffic.Add(
                new Traffic(null, source.Text, target.Text, amount, place, IsMatrixEntry: true, isGigabits)
            );
        }
    }

    /// <summary>The header has an empty corner over a name, or mostly names that also stand down the side.</summary>
    private static bool IsMatrix(Table table)
    {
        var side = SideOf(table);
        var targets = table.Header.Cells.Skip(side + 1).Where(cell => !cell.IsEmpty).ToList();
        var firstRow = table.Below.FirstOrDefault();
        if (targets.Count == 0 || firstRow is null || firstRow[side].IsEmpty)
        {
            return false;
        }

        var entries = firstRow.Cells[(side + 1)..];
        var figures = entries.Count(cell => IsBlank(cell) || cell.Text.Any(char.IsAsciiDigit));
        var isMostlyWords = figures * 2 < entries.Length;
        if (isMostlyWords)
        {
            return false;
        }

        if (table.Header[side].IsEmpty)
        {
            // One name over a wider row is a title.
            return targets.Count > 1 || entries.Length <= 1;
        }

        var sources = NamesIn(table.Below.Take(SizeLimits.Nodes), side);
        var alsoSources = targets.Count(target => sources.Contains(target.Text));
        return alsoSources * 2 > targets.Count;
    }

    /// <summary>The table need not start in the first column.</summary>
    private static int SideOf(Table table)
    {
        var starts = table.Below.Take(SampleRows).Select(row => Array.FindIndex(row.Cells, cell => !cell.IsEmpty));
        return starts.DefaultIfEmpty(0).Min();
    }

    private static HashSet<string> NamesIn(IEnumerable<Row> rows, int column) =>
        rows.Select(row => row[column].Text).ToHashSet(StringComparer.OrdinalIgnoreCase);

    private HashSet<int> RemarkColumns()
    {
        var sources = NamesIn(table.Below, side);
        var columns = new HashSet<int>();
        for (var column = side + 1; column < table.Header.Cells.Length; column++)
        {
            var heading = table.Header[column].Text;
            if (Headings.Remarks.Contains(Headings.Fold(heading)) && !sources.Contains(heading))
            {
                columns.Add(column);
            }
        }

        return columns;
    }

    private bool IsTotal(Row row) => Table.IsTotal(row[side].Text);

    private static bool IsBlank(Cell cell) =>
        cell.Text is "" or "-" or "--" or "–" or "—" or "x" or "X" or "n/a" or "N/A" or "NA";
}
