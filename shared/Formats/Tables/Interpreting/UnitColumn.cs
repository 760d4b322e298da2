namespace Lineweave.Formats.Tables.Interpreting;

/// <summary>Finds the column that gives each row's unit, as "Length unit" does beside "Length".</summary>
internal static class UnitColumn
{
    /// <param name="table">The table.</param>
    /// <param name="measured">The column of figures.</param>
    /// <param name="isUnit">Whether a text is a unit of the right kind.</param>
    public static int For(Table table, int measured, Func<string, bool> isUnit)
    {
        var own = Headings.Words(table.Header[measured].Text);
        var fitting = table.AllColumns.Union([measured + 1]).Where(column => column != measured && Fits(column));

        // Of two, the one that follows the figures belongs to them.
        return table.Take(fitting.OrderBy(column => column < measured).FirstOrDefault(Table.NoColumn));

        bool Fits(int column)
        {
            var words = Headings.Words(table.Header[column].Text);
            var isHeaded =
                words.Any(IsUnitWord)
                && words.All(word => IsUnitWord(word) || own.Contains(word) || word is "of" or "measure");
            var isUnheaded = words.Length == 0 && column == measured + 1;
            if (!isHeaded && !isUnheaded)
            {
                return column == measured + 1 && HoldsOnlyUnits(table, column, isUnit);
            }

            var cells = table.Sample(column);
            var namesItsColumn = words.Any(own.Contains) && !cells.Exists(cell => cell.IsFigure);
            return namesItsColumn || cells.Exists(cell => isUnit(cell.Text));
        }
    }

    /// <summary>Whatever its heading. A letter alone is not enough, as "M" may stand for "metro".</summary>
    public static bool HoldsOnlyUnits(Table table, int column, Func<string, bool> isUnit)
    {
        var cells = table.Sample(column);
        return cells.Exists(cell => cell.Text.Length > 1) && cells.TrueForAll(cell => isUnit(cell.Text));
    }

    private static bool IsUnitWord(string word) =>
        word is "unit" or "units" or "uom" or "uo" or "m" or "einheit" or "unite" or "unidad" or "unita" or "eenheid";
}
