namespace Lineweave.Formats.Tables.Finding;

/// <summary>Parts tables that stand beside each other, with an empty column between them.</summary>
internal static class SideBySide
{
    /// <summary>A sheet with more runs of filled columns is one sparse table.</summary>
    private const int MostBands = 16;

    /// <param name="rows">All the rows of a sheet.</param>
    /// <param name="tablesIn">Finds the tables that stand below each other in some rows.</param>
    public static List<Table> Split(List<Row> rows, Func<List<Row>, List<Table>> tablesIn)
    {
        var whole = tablesIn(rows);
        var starts = BandStarts(rows);
        if (starts.Count is < 2 or > MostBands)
        {
            return whole;
        }

        // Columns with no header of their own belong to the table on their left.
        var headed = starts.Where((_, band) => tablesIn(Band(rows, starts, band)).Count > 0).ToList();
        if (headed.Count < 2)
        {
            return whole;
        }

        var parted = headed.SelectMany((_, band) => tablesIn(Band(rows, headed, band))).ToList();
        var partsTheEnds = whole.Exists(HasEnds) && !parted.Exists(HasEnds);
        return partsTheEnds ? whole : parted;
    }

    private static bool HasEnds(Table table) => table.Shape == TableShape.Ends;

    private static List<int> BandStarts(List<Row> rows)
    {
        var filled = new HashSet<int>();
        foreach (var row in rows.Where(row => !row.HasOneCell))
        {
            for (var column = 0; column < row.Cells.Length; column++)
            {
                if (!row.Cells[column].IsEmpty)
                {
                    filled.Add(column);
                }
            }
        }

        return [.. filled.Where(column => !filled.Contains(column - 1)).Order()];
    }

    /// <summary>The rows with only that band's cells, which keep their columns.</summary>
    private static List<Row> Band(List<Row> rows, List<int> starts, int band)
    {
        var start = band == 0 ? 0 : starts[band];
        var end = band + 1 < starts.Count ? starts[band + 1] : int.MaxValue;
        var inBand = new List<Row>();
        foreach (var row in rows)
        {
            var last = Array.FindLastIndex(row.Cells, Math.Min(end, row.Cells.Length) - 1, cell => !cell.IsEmpty);
            if (last >= start)
            {
                var cells = row.Cells[..(last + 1)];
                Array.Fill(cells, new Cell(""), 0, start);
                inBand.Add(row with { Cells = cells });
            }
        }

        return inBand;
    }
}
