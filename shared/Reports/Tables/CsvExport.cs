using System.Globalization;
using System.Text;
using CsvHelper;

namespace Lineweave.Reports.Tables;

internal static class CsvExport
{
    /// <summary>With a byte-order mark, without which Excel would not read it as UTF-8.</summary>
    public static void Write(DesignTable table, Stream output)
    {
        using var csv = new CsvWriter(
            new StreamWriter(output, Encoding.UTF8, leaveOpen: true),
            CultureInfo.InvariantCulture
        );
        foreach (var row in table.Rows.Prepend(table.Columns))
        {
            foreach (var cell in row)
            {
                WriteCell(csv, cell);
            }

            csv.NextRecord();
        }
    }

    private static void WriteCell(CsvWriter csv, object? cell)
    {
        if (cell is string text)
        {
            // Text is always quoted, so that a spreadsheet that splits at semicolons finds no formula inside it.
            csv.WriteField(Harmless(PlainText.Of(text)), shouldQuote: text.Length > 0);
        }
        else
        {
            csv.WriteField(Convert.ToString(cell, CultureInfo.InvariantCulture), shouldQuote: false);
        }
    }

    /// <summary>An apostrophe keeps a spreadsheet from taking text for a formula.</summary>
    private static string Harmless(string text) =>
        text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? $"'{text}" : text;
}
