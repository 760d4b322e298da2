namespace Lineweave.Formats.Tables.Finding;

/// <summary>A square of figures with no names down its side, as simulators keep their traffic.</summary>
internal static class BareMatrix
{
    /// <summary>The table has no side. Its header is the row of names above it, or else has empty cells.</summary>
    public static Table? Of(Sheet sheet)
    {
        var rows = sheet.Rows.ConvertAll(PartedAtSpaces);
        var start = rows.FindIndex(IsFigures);
        if (start is < 0 or > TableFinder.MostTitleRows)
        {
            return null;
        }

        var size = rows.Skip(start).TakeWhile(IsFigures).Count();
        var width = rows.Skip(start).Take(size).Max(row => row.Cells.Length);

        // The last cell is on the diagonal, which may be empty.
        var isSquare = size > 1 && (width == size || (width == size - 1 && rows[start][0].IsEmpty));
        if (!isSquare)
        {
            return null;
        }

        var hasNames = start > 0 && rows[start - 1].Filled.Count() == size && rows[start - 1].Cells.Length == size;
        var header = hasNames ? rows[start - 1] : rows[start] with { Cells = [] };
        var titles = rows[..(hasNames ? start - 1 : start)];
        return new Table(sheet, TableShape.Matrix, header, rows[start..]) { Titles = titles };
    }

    /// <summary>Whether the row is itself figures, and not the numbers of sites over an empty corner.</summary>
    public static bool LacksNames(List<Row> rows, int index)
    {
        var header = rows[index];
        if (!IsFigures(header))
        {
            return false;
        }

        var corner = Array.FindIndex(header.Cells, cell => !MatrixShapes.IsBlank(cell)) - 1;
        var top = header.Cells[(corner + 1)..];
        var side = rows.Skip(index + 1).Take(top.Length).Select(row => row[corner].Text).ToList();
        var areDistinct =
            top.DistinctBy(cell => cell.Text).Count() == top.Length && side.Distinct().Count() == side.Count;
        return corner < 0 || !areDistinct || side.Contains("");
    }

    private static bool IsFigures(Row row) =>
        row.Cells.Length > 1
        && row.Cells.Any(IsPlainFigure)
        && row.Cells.All(cell => IsPlainFigure(cell) || MatrixShapes.IsBlank(cell) || cell.IsBroken);

    private static bool IsPlainFigure(Cell cell) => Numeral.Plain(cell.Text.Replace(',', '.')) is not null;

    private static Row PartedAtSpaces(Row row)
    {
        if (row.Cells is not [{ IsFigure: true } only])
        {
            return row;
        }

        var parts = only.Text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return row with { Cells = Array.ConvertAll(parts, part => new Cell(part)) };
    }
}
