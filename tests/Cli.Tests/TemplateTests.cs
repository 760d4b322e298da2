using System.Globalization;
using System.IO.Compression;
using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Lineweave.Cli.Tests;

public sealed class TemplateTests : IDisposable
{
    private const string Book = "plan.xlsx";

    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Fact]
    public async Task It_has_only_headers_and_is_refused_until_it_is_filled_in()
    {
        var written = await desk.RunAsync("template", Book);
        var solved = await desk.RunAsync("solve", Book);

        var sheets = Workbook.SheetsOf(desk.PathOf(Book));
        Assert.Equal((0, 2), (written.ExitCode, solved.ExitCode));
        Assert.Equal(["Sites", "Links", "Demands", "Read me"], sheets.Keys);
        Assert.Equal(["Site", "Latitude", "Longitude"], Assert.Single(sheets["Sites"]));
        Assert.Equal(["From", "To", "Length (km)", "Fibre pairs", "Risk groups"], Assert.Single(sheets["Links"]));
        Assert.Equal(["From", "To", "Wavelengths", "Protection"], Assert.Single(sheets["Demands"]));
    }

    [Fact]
    public async Task Filled_in_it_reads_back_with_nothing_assumed()
    {
        await desk.RunAsync("template", Book);
        Fill(sheet: 1, ["Ulm", 48.4, 9.99], ["007", 48.14, 11.58], ["Hof", 50.31, 11.92]);
        Fill(sheet: 2, ["Ulm", "007", 150.5, 4, "A8; bridge"], ["007", "Hof", 290], ["Hof", "Ulm", 310, 2, "bridge"]);
        Fill(sheet: 3, ["Ulm", "Hof", 3, "node"], ["007", "Ulm", 12]);

        var run = await desk.RunAsync("convert", Book);

        var expected = JsonNode.Parse(
            """
            { "nodes": [
                { "id": "Ulm", "latitude": 48.4, "longitude": 9.99 },
                { "id": "007", "latitude": 48.14, "longitude": 11.58 },
                { "id": "Hof", "latitude": 50.31, "longitude": 11.92 }],
              "links": [
                { "id": "Ulm-007", "source": "Ulm", "target": "007", "lengthKm": 150.5,
                  "riskGroups": ["A8", "bridge"], "fiberPairs": 4 },
                { "id": "007-Hof", "source": "007", "target": "Hof", "lengthKm": 290 },
                { "id": "Hof-Ulm", "source": "Hof", "target": "Ulm", "lengthKm": 310,
                  "riskGroups": ["bridge"], "fiberPairs": 2 }] }
            """
        );
        var problem = JsonNode.Parse(run.Out)!;
        Assert.True(JsonNode.DeepEquals(expected, problem["network"]), run.Out);
        Assert.Equal(["Ulm Hof 3 PROTECTION_NODE", "007 Ulm 12 "], problem["demands"]!.AsArray().Select(Outline));
        Assert.DoesNotMatch("note: (?!.*'Read me')", run.Error);
    }

    [Fact]
    public async Task Its_sites_may_stay_empty()
    {
        await desk.RunAsync("template", Book);
        Fill(sheet: 2, ["Ulm", "Hof", 310]);
        Fill(sheet: 3, ["Ulm", "Hof", 3]);

        var run = await desk.RunAsync("convert", Book);

        Assert.EndsWith("Read 2 nodes, 1 link and 1 demand.\n", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Book, "error: plan.xlsx: This file exists, and would be lost. Give another name.\n")]
    [InlineData("plan.csv", "error: plan.csv: Expected a name that ends in .xlsx.\n")]
    public async Task It_replaces_no_file_and_takes_no_other_extension(string name, string message)
    {
        desk.Write(Book, "a week's work");

        var run = await desk.RunAsync("template", name);

        Assert.Equal(new Run(2, "", message), run);
        Assert.Equal([Book], desk.Files);
        Assert.Equal("a week's work", desk.Read(Book));
    }

    private static string Outline(JsonNode? demand) =>
        $"{demand!["source"]} {demand["target"]} {demand["units"]} {demand["protection"]}";

    private static XElement CellOf(object value, string reference, XNamespace space)
    {
        var cell = new XElement(space + "c", new XAttribute("r", reference));
        if (value is string text)
        {
            cell.Add(new XAttribute("t", "inlineStr"), new XElement(space + "is", new XElement(space + "t", text)));
        }
        else
        {
            cell.Add(new XElement(space + "v", Convert.ToString(value, CultureInfo.InvariantCulture)));
        }

        return cell;
    }

    /// <summary>Adds rows under the header, in the very file that was written.</summary>
    private void Fill(int sheet, params object[][] rows)
    {
        using var parts = ZipFile.Open(desk.PathOf(Book), ZipArchiveMode.Update);
        using var part = parts.GetEntry($"xl/worksheets/sheet{sheet}.xml")!.Open();
        var document = XDocument.Load(part);
        var space = document.Root!.Name.Namespace;
        foreach (var (index, row) in rows.Index())
        {
            var line = index + 2;
            var cells = row.Select((value, column) => CellOf(value, $"{(char)('A' + column)}{line}", space));
            document
                .Root.Element(space + "sheetData")!
                .Add(new XElement(space + "row", new XAttribute("r", line), cells));
        }

        part.SetLength(0);
        document.Save(part);
    }
}
