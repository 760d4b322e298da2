using System.Text.RegularExpressions;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Lineweave.Reports.Tables;

/// <summary>An xlsx file with a sheet for each table. Text goes into text cells, so none of it is ever a formula.</summary>
internal static partial class WorkbookExport
{
    // Excel's limits.
    private const int MostRows = 1_048_575;
    private const int LongestText = 32_767;

    public static async Task WriteAsync(IEnumerable<DesignTable> tables, Stream output)
    {
        await using var book = await Spreadsheet.CreateNewAsync(output);
        var bold = book.AddStyle(new Style { Font = { Bold = true } });
        foreach (var table in tables)
        {
            await StartSheetAsync(book, table, "", bold);
            foreach (var (index, row) in table.Rows.Index())
            {
                await (
                    index > 0 && index % MostRows == 0
                        ? StartSheetAsync(book, table, $" {(index / MostRows) + 1}", bold)
                        : Task.CompletedTask
                );
                await book.AddRowAsync(Array.ConvertAll(row, CellOf));
            }
        }

        await book.FinishAsync();
    }

    private static async Task StartSheetAsync(Spreadsheet book, DesignTable table, string suffix, StyleId bold)
    {
        var options = new WorksheetOptions
        {
            FrozenRows = 1,
            AutoFilter = new AutoFilterOptions($"A1:{SpreadsheetUtility.GetColumnName(table.Columns.Length)}1"),
        };
        foreach (var (index, column) in table.Columns.Index())
        {
            options.Column(index + 1).Width = Math.Max(16, column.Length + 4);
        }

        await book.StartWorksheetAsync($"{char.ToUpperInvariant(table.Name[0])}{table.Name[1..]}{suffix}", options);
        await book.AddHeaderRowAsync(table.Columns, bold);
    }

    private static DataCell CellOf(object? value) =>
        value switch
        {
            string text => new DataCell(Clipped(Escape().Replace(PlainText.Of(text), "_x005F_"))),
            null => default,
            _ => new DataCell(Convert.ToDouble(value, null)),
        };

    private static string Clipped(string text) =>
        text.Length <= LongestText
            ? text
            : $"{string.Concat(text.EnumerateRunes().Take(LongestText / 2 - 100))} ... (the CSV has all of it)";

    /// <summary>Excel would read _x0041_ as the letter A.</summary>
    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex Escape();
}
