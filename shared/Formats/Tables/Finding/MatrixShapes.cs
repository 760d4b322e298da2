using Lineweave.Core.Model.Problems;
using Lineweave.Formats.Tables.Interpreting;

namespace Lineweave.Formats.Tables.Finding;

/// <summary>Tells whether a row is the header of a matrix. Each method gives null if it is not.</summary>
internal static class MatrixShapes
{
    /// <summary>Left of the names there may be a label such as "From", a running number and a code.</summary>
    private const int MostSideColumns = 4;

    /// <summary>How many rows below the header are looked at to find the first column.</summary>
    private const int SampleRows = 3;

    /// <summary>Most names along the top also stand down the side.</summary>
    public static HeaderFound? WithLikeNames(List<Row> rows, int index) =>
        WithLikeNames(rows, index, rowsSearched: SizeLimits.Nodes);

    /// <summary>An empty corner, or one such as "From/To", over a name. The two sets of names may differ.</summary>
    public static HeaderFound? WithCorner(List<Row> rows, int index)
    {
        var header = rows[index];
        var side = FirstColumn(rows, index);
        if (!HasFiguresBelow(rows, index, side) || !HasCorner(header, side) || BareMatrix.LacksNames(rows, index))
        {
            return null;
        }

        // One name over a wider row is a title.
        var hasOneName = header.Cells.Skip(side + 1).Count(cell => !cell.IsEmpty) == 1;
        var isTitle = Targets(header, side).Count == 0 || (hasOneName && rows[index + 1].Cells.Length > side + 2);
        return isTitle ? null : new(TableShape.Matrix, side);
    }

    /// <summary>Any row of the table above is tried, so the search is short and asks for more.</summary>
    public static HeaderFound? BelowAnother(List<Row> rows, int index)
    {
        var header = rows[index];
        var hasFigure = rows.Skip(index + 1).Take(SampleRows).Any(row => row.Cells.Any(cell => cell.IsFigure));
        if (!hasFigure || header.Filled.Count() < 2)
        {
            return null;
        }

        var found = WithLikeNames(rows, index, rowsSearched: header.Cells.Length) ?? WithCorner(rows, index);
        return found is not null && Targets(header, found.Side).Count > 1 ? found : null;
    }

    public static bool IsBlank(Cell cell) => cell.IsBlankOrDash || cell.Text is "x" or "X" or "×" or "\\";

    private static HeaderFound? WithLikeNames(List<Row> rows, int index, int rowsSearched)
    {
        var first = FirstColumn(rows, index);
        var bestSide = Table.NoColumn;
        var bestShare = 0.5;
        for (var side = first; side < first + MostSideColumns; side++)
        {
            if (!HasFiguresBelow(rows, index, side))
            {
                continue;
            }

            var targets = Targets(rows[index], side);
            var below = rows.Skip(index + 1).Take(rowsSearched);
            var sources = below.Select(row => row[side].Text).ToHashSet(StringComparer.OrdinalIgnoreCase);
            var share = targets.Distinct().Count(sources.Contains) / Math.Max(1.0, targets.Count);

            // Further right, any two columns of figures may be alike, so only words count.
            var mayBeSide =
                side == first || targets.Exists(name => Numeral.Plain(name) is null && sources.Contains(name));
            if (share > bestShare && mayBeSide)
            {
                bestSide = side;
                bestShare = share;
            }
        }

        return bestSide < 0 || BareMatrix.LacksNames(rows, index) ? null : new(TableShape.Matrix, bestSide);
    }

    private static List<string> Targets(Row header, int side) =>
        [.. header.Cells.Skip(side + 1).Select(cell => cell.Text).Where(name => name != "" && !RowWords.IsTotal(name))];

    /// <summary>The first row below has a name at the side, and mostly figures or blanks after it.</summary>
    private static bool HasFiguresBelow(List<Row> rows, int index, int side)
    {
        if (index + 1 == rows.Count || rows[index + 1][side].IsEmpty)
        {
            return false;
        }

        var entries = rows[index + 1].Cells[(side + 1)..];
        var figures = entries.Count(cell => IsBlank(cell) || cell.IsFigure || cell.IsBroken);
        return figures * 2 >= entries.Length;
    }

    private static bool HasCorner(Row header, int side)
    {
        var corner = header[side];
        var words = Headings.Words(corner.Text);
        var isPivotTable = words is ["row", "labels"];
        if (corner.IsEmpty || isPivotTable || Units.RateIn(corner.Text) is not null)
        {
            return true;
        }

        if (words.Length < 2)
        {
            return false;
        }

        // "A-B" beside a figure is a link between two sites of those names.
        var ends = EndPair.In(new Row(default, [new(words[0]), new(words[^1])]), EndHeading.Of);
        return ends.Exists(pair => !pair.IsBareLetters || !header[side + 1].IsFigure);
    }

    /// <summary>The table need not start in column A.</summary>
    private static int FirstColumn(List<Row> rows, int index)
    {
        var below = rows.Skip(index + 1).Take(SampleRows);
        return below.Select(row => Array.FindIndex(row.Cells, cell => !cell.IsEmpty)).DefaultIfEmpty(0).Min();
    }
}
