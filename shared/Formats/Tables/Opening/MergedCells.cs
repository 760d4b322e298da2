using ExcelDataReader;

namespace Lineweave.Formats.Tables.Opening;

/// <summary>A cell that is merged over several rows holds for each of them.</summary>
internal static class MergedCells
{
    public static void FillDown(Sheet sheet, CellRange[] ranges)
    {
        var lines = sheet.Rows.ConvertAll(row => row.Place.Line);
        var work = 0L;
        foreach (var range in ranges)
        {
            // The library counts rows from 0.
            var top = lines.BinarySearch(range.FromRow + 1);
            var lastLine = range.ToRow + 1;
            if (top < 0 || sheet.Rows[top][range.FromColumn].IsEmpty)
            {
                continue;
            }

            var copy = sheet.Rows[top][range.FromColumn] with { IsCopy = true };
            for (var index = top; index < lines.Count && lines[index] <= lastLine; index++)
            {
                var row = sheet.Rows[index];
                work += 1 + Math.Max(0, range.FromColumn - row.Cells.Length);
                if (work > Sheet.MostCells)
                {
                    throw sheet.Place.TooLarge($"More cells are merged than the limit of {Sheet.MostCells:N0}.");
                }

                var isLast = index + 1 == lines.Count || lines[index + 1] > lastLine;
                var filled = index == top ? row : With(row, range.FromColumn, copy);
                sheet.Rows[index] = isLast ? filled with { LastLine = Math.Max(row.LastLine, lastLine) } : filled;
            }
        }
    }

    private static Row With(Row row, int column, Cell copy)
    {
        if (column >= row.Cells.Length)
        {
            var gap = Enumerable.Repeat(new Cell(""), column - row.Cells.Length);
            return row with { Cells = [.. row.Cells, .. gap, copy] };
        }

        if (row[column].IsEmpty)
        {
            row.Cells[column] = copy;
        }

        return row;
    }
}
