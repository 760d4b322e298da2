using System.Text.RegularExpressions;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Lineweave.Reports.Tables;

/// <summary>
/// An xlsx file with a sheet for each table. Text goes into text cells, so none of it is ever a formula.
/// </summary>
internal static partial class WorkbookExport
{
    // Excel's limits.
    private const int MostRows = 1_048_575;
    private const int LongestText = 32_767;

    /// <summary>What is kept of a longer text. A rune may take two characters, and a note has to follow.</summary>
    private const int RunesKept = (LongestText / 2) - 100;

    // In characters. A heading shares its cell with the filter's button.
    private const int LeastColumnWidth = 16;
    private const int FilterButtonWidth = 4;

    public static async Task WriteAsync(IEnumerable<DesignTable> tables, Stream output)
    {
        await using var book = await Spreadsheet.CreateNewAsync(output);
        var bold = book.AddStyle(new Style { Font = { Bold = true } });
        foreach (var table in tables.SelectMany(main => main.Annexes.Prepend(main)))
        {
            await StartSheetAsync(book, table, "", bold);
            foreach (var (index, row) in table.Rows.Index())
            {
                if (index > 0 && index % MostRows == 0)
                {
                    var sheetNumber = (index / MostRows) + 1;
                    await StartSheetAsync(book, table, $" {sheetNumber}", bold);
                }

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
            options.Column(index + 1).Width = Math.Max(LeastColumnWidth, column.Length + FilterButtonWidth);
        }

        var title = char.ToUpperInvariant(table.Name[0]) + table.Name[1..];
        await book.StartWorksheetAsync(title + suffix, options);
        await book.AddHeaderRowAsync(table.Columns, bold);
    }

    private static DataCell CellOf(object? value) =>
        value switch
        {
            string text => new DataCell(Clipped(Escaped(text))),
            null => default,
            _ => new DataCell(Convert.ToDouble(value, null)),
        };

    private static string Escaped(string text) => StartOfEscape().Replace(PlainText.Of(text), "_x005F_");

    private static string Clipped(string text)
    {
        if (text.Length <= LongestText)
        {
            return text;
        }

        var start = string.Concat(text.EnumerateRunes().Take(RunesKept));
        return $"{start} ... (the CSV has all of it)";
    }

    /// <summary>Excel would read _x0041_ as the letter A.</summary>
    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex StartOfEscape();
}
