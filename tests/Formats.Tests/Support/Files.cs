using System.Globalization;
using System.Text;
using Lineweave.Processes;
using SpreadCheetah;

namespace Lineweave.Formats.Tests.Support;

internal static class Files
{
    private static readonly Dictionary<string, string> Documented = new ManualPage("docs/formats.md")
        .Files.Concat(new ManualPage("docs/tables.md").Files)
        .ToDictionary();

    /// <summary>An example of the manual, or the same problem in one of the binary formats.</summary>
    public static SourceFile Sample(string name) =>
        name switch
        {
            "book.xls" => new(name, File.ReadAllBytes(Repository.PathOf("tests/Formats.Tests/Support/book.xls"))),
            "book.xlsx" => Book(("Links", Documented["links.csv"]), ("Demands", Documented["demands.csv"])),
            "own.binpb" => Written(name, stream => ProblemBinary.Write(Read(Sample("own.json")), stream)),
            _ => Text(Documented[name], name),
        };

    public static SourceFile Text(string content, string name = "file") => new(name, Encoding.UTF8.GetBytes(content));

    public static SourceFile Written(string name, Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return new(name, stream.ToArray());
    }

    /// <summary>An xlsx file from sheets whose cells are parted by commas.</summary>
    public static SourceFile Book(params (string Name, string Rows)[] sheets) =>
        Written("book.xlsx", stream => WriteBookAsync(sheets, stream).GetAwaiter().GetResult());

    public static ProblemSpec Read(SourceFile network, SourceFile? demands = null, ReadOptions? options = null)
    {
        options ??= new ReadOptions { AllowsNoDemands = true };
        return new ProblemFiles(network, demands).Read(options).Problem.Spec;
    }

    public static string Refusal(SourceFile network, SourceFile? demands = null)
    {
        var refusal = Assert.Throws<InvalidInputException>(() => Read(network, demands));
        return string.Join('\n', refusal.Faults);
    }

    /// <summary>Links and demands, without their ids.</summary>
    public static string Outline(this ProblemSpec problem)
    {
        var links = problem.Links.Select(link => $"{link.Source}-{link.Target} {link.LengthKm}".TrimEnd());
        var demands = problem.Demands.Select(demand => $"{demand.Source}>{demand.Target} x{demand.Units}");
        return string.Join(", ", links.Concat(demands));
    }

    private static async Task WriteBookAsync((string Name, string Rows)[] sheets, Stream stream)
    {
        await using var book = await Spreadsheet.CreateNewAsync(stream);
        foreach (var (name, rows) in sheets)
        {
            await book.StartWorksheetAsync(name);
            foreach (var row in rows.Split('\n'))
            {
                var cells = Array.ConvertAll(row.Split(','), CellOf);
                await book.AddRowAsync(cells);
            }
        }

        await book.FinishAsync();
    }

    private static DataCell CellOf(string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? new DataCell(number) : new DataCell(text);
}
