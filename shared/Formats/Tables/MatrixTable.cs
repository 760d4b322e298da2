using Lineweave.Core.Model.Problems;

namespace Lineweave.Formats.Tables;

/// <summary>Directed traffic, with sources down the side and targets along the top.</summary>
internal sealed class MatrixTable(Table table)
{
    private readonly int side = SideOf(table);

    /// <summary>The header has an empty corner over a name, or mostly names that also stand down the side.</summary>
    public static MatrixTable? Find(Sheet sheet) => Table.Find(sheet, table =>
        {
            var side = SideOf(table);
            var names = table
                .Header.Cells.Skip(side + 1)
                .Where(cell => !cell.IsEmpty)
                .Select(cell => cell.Text)
                .ToList();
            var below = table
                .Below.Take(SizeLimits.Nodes)
                .Select(row => row[side].Text)
                .ToHashSet(StringComparer.OrdinalIgnoreCase);
            return names.Count > 0
                && table.Below.FirstOrDefault() is { } first
                && !first[side].IsEmpty
                && first.Cells.Skip(side + 1).Count(cell => IsBlank(cell) || cell.Text.Any(char.IsAsciiDigit)) * 2
                    > first.Cells.Length - side - 2
                && (
                    table.Header[side].IsEmpty
                        ? names.Count > 1 || first.Cells.Length <= side + 2
                        : names.Count(below.Contains) * 2 > names.Count
                );
        }) is { } found ? new MatrixTable(found) : null;

    public void Read(ReadOptions options, FileContents contents)
    {
        var (header, findings) = (table.Header, contents.Findings);
        var numbers = new CellNumbers(
            table.Sheet,
            table.Below.SelectMany(row => row.Cells.Skip(side + 1)),
            options.DecimalMark,
            findings
        );
        var (isTotal, scale) = (
            Array.ConvertAll(header.Cells, cell => Table.IsTotal(cell.Text)),
            Headings.GigabitsPerUnit(header[side].Text)
        );
        var remarks = RemarkColumns();
        findings.Note(remarks.Count, "column", $"Ignored {{0}} of remarks in {table.Sheet.Place}.");
        foreach (var row in table.Below.Where(row => !Table.IsTotal(row[side].Text)))
        {
            foreach (
                var column in Enumerable
                    .Range(0, row.Cells.Length)
                    .Skip(side + 1)
                    .Where(column =>
                        !IsBlank(row[column]) && !isTotal.ElementAtOrDefault(column) && !remarks.Contains(column)
                    )
            )
            {
                if (row[side].IsEmpty || header[column].IsEmpty)
                {
                    findings.Add(
                        row.Place.In(column),
                        "MISSING_ID",
                        "This cell of the matrix needs a site at the start of its row and at the top of its column."
                    );
                }
                else if (numbers.Read(row, column, "the traffic") is { } amount and not 0)
                {
                    contents.Traffic.Add(
                        new Traffic(
                            null,
                            row[side].Text,
                            header[column].Text,
                            amount * (scale ?? 1),
                            row.Place.In(column),
                            IsMatrixEntry: true,
                            scale is not null
                        )
                    );
                }
            }
        }

        findings.Note(
            isTotal.Count(total => total) + table.Below.Count(row => Table.IsTotal(row[side].Text)),
            "total",
            $"Skipped {{0}} in the margins of {table.Sheet.Place}."
        );
    }

    /// <summary>The table need not start in the first column.</summary>
    private static int SideOf(Table table) =>
        table.Below.Take(3).Select(row => Array.FindIndex(row.Cells, cell => !cell.IsEmpty)).DefaultIfEmpty().Min();

    private HashSet<int> RemarkColumns()
    {
        var sites = table.Below.Select(row => row[side].Text).ToHashSet(StringComparer.OrdinalIgnoreCase);
        return
        [
            .. table
                .Header.Cells.Index()
                .Skip(side + 1)
                .Where(cell =>
                    Headings.Remarks.Contains(Headings.Fold(cell.Item.Text)) && !sites.Contains(cell.Item.Text)
                )
                .Select(cell => cell.Index),
        ];
    }

    private static bool IsBlank(Cell cell) =>
        cell.Text is "" or "-" or "--" or "–" or "—" or "x" or "X" or "n/a" or "N/A" or "NA";
}
