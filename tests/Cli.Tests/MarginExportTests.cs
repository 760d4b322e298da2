using System.Text.Json.Nodes;
using static Lineweave.Cli.Tests.Support.NoisySquare;

namespace Lineweave.Cli.Tests;

public sealed class MarginExportTests : IDisposable
{
    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Fact]
    public async Task The_tables_gain_figures_that_the_design_does_not_state()
    {
        await ExportAsync(desk, "d.csv");

        var routes = LastCells("d.csv", 6);
        Assert.Equal(
            "Least GSNR (dB),Least margin (dB),GSNR by section (dB),"
                + "Backup least GSNR (dB),Backup least margin (dB),Backup GSNR by section (dB)",
            routes[0]
        );
        Assert.Equal("25.23,8.23,25.23,19.59,2.59,19.59 > 26.99", routes[1]);
        Assert.Equal("26.99,9.99,26.99,,,", routes[3]);

        var wavelengths = LastCells("d-wavelengths.csv", 3);
        Assert.Equal(["Path,GSNR (dB),Margin (dB)", "working,25.23,8.23"], wavelengths[..2]);
        Assert.Equal(["backup,19.59,2.59", "backup,26.99,9.99"], wavelengths[^2..]);
        Assert.Equal(
            ["GSNR (dB),GSNR basis,Line amplifiers", "30,stated,0", "30,stated,0", "30,stated,2", "20,stated,4"],
            LastCells("d-link-risks.csv", 3)[..^1]
        );
        Assert.Equal("estimated,0", LastCells("d-link-risks.csv", 2)[^1]);
        Assert.Equal(["Amplifiers", "4", "4", "6", "4", "2"], LastCells("d-materials.csv", 1));
    }

    [Fact]
    public async Task A_priced_design_keeps_its_prices_and_has_its_amplifiers_counted()
    {
        WriteTo(desk);
        desk.Write("plain.json", ProtectedSquare.Problem);
        await desk.RunAsync("solve", "plain.json", "--prices", "oadm=1", "--output", "priced.json");

        var run = await desk.RunAsync("report", "problem.json", "priced.json", "--output", "d.xlsx");

        Assert.Equal(new Run(0, "", ""), run);
        var materials = Workbook.SheetsOf(desk.PathOf("d.xlsx"))["Materials"];
        Assert.Equal(["Price", "Amplifiers"], materials[0][^2..]);
        Assert.Equal([4.0, 4.0, 6.0, 4.0, 2.0], materials[1..].Select(row => row[^1]));
    }

    [Fact]
    public async Task GeoJson_has_the_sections_and_the_figures_of_sites_links_and_paths()
    {
        await ExportAsync(desk, "d.geojson");

        var features = JsonNode.Parse(desk.Read("d.geojson"))!["features"]!.AsArray();
        var ofKind = features.Select(feature => feature!["properties"]!).ToLookup(found => (string)found["kind"]!);
        Assert.Equal([4, 4, 6, 4, 2], ofKind["site"].Select(site => (int)site["amplifiers"]!));
        Assert.Equal([0, 0, 2, 4, 0], ofKind["link"].Select(link => (int)link["lineAmplifiers"]!));
        Assert.Equal([30, 30, 30, 20], ofKind["link"].Take(4).Select(link => (double)link["gsnrDb"]!));
        Assert.Equal(2.59, (double)Assert.Single(ofKind["backup"])["leastMarginDb"]!);
        Assert.Equal(12, ofKind["section"].Sum(section => (int)section["units"]!));
        Assert.Equal(
            """{"kind":"section","lineSystem":"S2","source":"A","target":"D","links":["DA"],"demands":["Safe"],"""
                + "\"units\":3,\"backupUnits\":3,\"gsnrDb\":19.59,\"marginDb\":2.59}",
            ofKind["section"].ElementAt(1).ToJsonString()
        );
    }

    private string[] LastCells(string name, int count)
    {
        var rows = File.ReadAllLines(desk.PathOf(name))
            .Select(line => line.Replace("\"", "", StringComparison.Ordinal));
        return [.. rows.Select(row => string.Join(',', row.Split(',')[^count..]))];
    }
}
