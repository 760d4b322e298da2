using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Validations;
using SpreadCheetah.Worksheets;

namespace Lineweave.Cli.Files;

/// <summary>An empty workbook, with headers that can be read in only one way.</summary>
internal static class TemplateWorkbook
{
    // In characters.
    private const int ColumnWidth = 18;
    private const int GuidanceWidth = 120;

    /// <summary>The cells under the header Protection, down to a sheet's last row.</summary>
    private const string ProtectionCells = "D2:D1048576";

    private static readonly string[] Guidance =
    [
        "Fill in one row for each link and each demand. Keep the headers and the names of the sheets.",
        "Sites may stay empty. Once it lists any site it must list them all.",
        "A site's latitude and longitude are decimal degrees and may be left out. South and west are negative.",
        "A link is duplex fibre between two sites. Two rows between the same sites are two separate links.",
        "An empty length is estimated from the positions of the two sites.",
        "An empty cell of fibre pairs means one pair. More count only with --objective price.",
        "Risk groups name the ducts or bridges that a link shares with others. Part several with semicolons.",
        "A demand asks for duplex wavelengths: list it in one direction only.",
        "Protection is 'link' for a backup that shares no link or risk group and 'node' if it shares no site either.",
        "Then run: lineweave solve FILE.xlsx --report report.html",
    ];

    public static async Task WriteAsync(Stream output)
    {
        await using var book = await Spreadsheet.CreateNewAsync(output);
        var bold = book.AddStyle(new Style { Font = { Bold = true } });
        await AddTableAsync(book, bold, "Sites", [Names("Site"), Numbers("Latitude"), Numbers("Longitude")]);
        await AddTableAsync(
            book,
            bold,
            "Links",
            [Names("From"), Names("To"), Numbers("Length (km)"), Numbers("Fibre pairs"), Names("Risk groups")]
        );
        await AddTableAsync(
            book,
            bold,
            "Demands",
            [Names("From"), Names("To"), Numbers("Wavelengths"), Names("Protection")]
        );
        book.AddDataValidation(ProtectionCells, DataValidation.ListValues(["none", "link", "node"]));
        await AddGuidanceAsync(book);
        await book.FinishAsync();
    }

    private static Column Names(string header) => new(header, HoldsNames: true);

    private static Column Numbers(string header) => new(header, HoldsNames: false);

    private static async Task AddTableAsync(Spreadsheet book, StyleId bold, string name, Column[] columns)
    {
        var options = new WorksheetOptions { FrozenRows = 1 };
        foreach (var (index, column) in columns.Index())
        {
            var look = options.Column(index + 1);
            look.Width = ColumnWidth;

            // Or a spreadsheet would make a number of 007, and a date of MAR-1.
            if (column.HoldsNames)
            {
                look.DefaultStyle = new Style { Format = NumberFormat.Standard(StandardNumberFormat.Text) };
            }
        }

        await book.StartWorksheetAsync(name, options);
        await book.AddHeaderRowAsync(Array.ConvertAll(columns, column => column.Header), bold);
    }

    private static async Task AddGuidanceAsync(Spreadsheet book)
    {
        var options = new WorksheetOptions();
        options.Column(1).Width = GuidanceWidth;
        await book.StartWorksheetAsync("Read me", options);
        foreach (var sentence in Guidance)
        {
            DataCell[] row = [new(sentence)];
            await book.AddRowAsync(row);
        }
    }

    private sealed record Column(string Header, bool HoldsNames);
}
