namespace Lineweave.Formats.Tables.Refusing;

/// <summary>Errors, and formulas with no stored value. Where a value is needed, neither passes for empty.</summary>
internal static class BrokenCells
{
    /// <summary>Records a fault if the cell is broken, and says whether it is.</summary>
    public static bool Report(Row row, int column, Findings findings)
    {
        var cell = row[column];
        if (!cell.IsBroken)
        {
            return false;
        }

        var message = cell.IsUncalculated
            ? $"The formula {Quote(cell.Text)} has no stored value. Open the workbook in a spreadsheet and save it."
            : $"The cell holds the error {cell.Text}. Mend its formula, or type the value.";
        findings.Add(row.Place.In(column), "WRONG_TYPE", message);
        return true;
    }
}
