using System.IO.Compression;
using Lineweave.V1;

namespace Lineweave.Cli.Tests;

public sealed class RouteMapTests : IDisposable
{
    private static readonly string Map = Desk.Example("eastern-france.kml");

    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Fact]
    public async Task A_kmz_becomes_a_protected_design_and_its_report_in_one_command()
    {
        using (var kmz = ZipFile.Open(desk.PathOf("map.kmz"), ZipArchiveMode.Create))
        {
            kmz.CreateEntryFromFile(Map, "doc.kml");
        }

        string[] problem = ["map.kmz", "--all-pairs", "--protect", "node"];
        var solve = await desk.RunAsync(["solve", .. problem, "--report", "report.html", "--output", "design.json"]);
        var verify = await desk.RunAsync(["verify", problem[0], "design.json", .. problem[1..]]);

        Assert.Equal((0, 0), (solve.ExitCode, verify.ExitCode));
        Assert.StartsWith("Eastern France: 13 nodes, 15 links, 66 demands, 66 units", solve.Out);
        Assert.All(Design.Parser.ParseJson(desk.Read("design.json")).Routes, route => Assert.NotNull(route.Backup));
        Assert.Contains("Strasbourg", desk.Read("report.html"));
    }

    [Fact]
    public async Task The_geojson_export_reads_as_the_network_that_it_shows()
    {
        await desk.RunAsync("solve", Map, "--all-pairs", "--protect", "link", "--output", "design.geojson");
        await desk.RunAsync("convert", Map, "--output", "before.json");
        var convert = await desk.RunAsync("convert", "design.geojson", "--output", "after.json");

        Assert.Contains("Ignored 132 features other than its sites and links", convert.Error);
        Assert.Equal(LinksOf("before.json"), LinksOf("after.json"));
    }

    private List<string> LinksOf(string file)
    {
        var links = V1.Problem.Parser.ParseJson(desk.Read(file)).Network.Links;
        return [.. links.Select(link => $"{link.Id} {link.Source} {link.Target} {link.LengthKm}")];
    }
}
