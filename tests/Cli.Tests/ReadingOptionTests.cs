using System.Text.Json.Nodes;

namespace Lineweave.Cli.Tests;

public sealed class ReadingOptionTests : IDisposable
{
    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Fact]
    public async Task Each_file_gets_a_line_before_the_notes()
    {
        desk.Write("links.csv", "From,To,km\nA,B,5\nB,B,2");
        desk.Write("demands.csv", "From,To,Units\nA,B,2");

        var run = await desk.RunAsync("convert", "links.csv", "--demands", "demands.csv");

        Assert.Matches(
            @"\Aread: links\.csv: .*'km'.*\nread: demands\.csv: .*'Units'.*\nnote: Dropped 1 link",
            run.Error
        );
    }

    [Fact]
    public async Task Columns_and_units_are_overruled()
    {
        desk.Write("links.csv", "From,To,Length,Surveyed\nA,B,1,2500");
        desk.Write("demands.csv", "From,To,Units,Next year\nA,B,1,1.2");
        string[] columns = ["--column", "length=Surveyed", "--column", "demands.traffic=D"];
        string[] units = ["--unit", "length=m", "--unit", "traffic=tbps"];

        var run = await desk.RunAsync(["convert", .. columns, .. units, "links.csv", "--demands", "demands.csv"]);

        var problem = JsonNode.Parse(run.Out)!;
        Assert.Equal(2.5, (double)problem["network"]!["links"]![0]!["lengthKm"]!);
        Assert.Equal("12", (string?)problem["demands"]![0]!["units"]);
    }

    [Fact]
    public async Task A_sheet_that_the_workbook_lacks_is_refused()
    {
        await desk.RunAsync("template", "plan.xlsx");

        var run = await desk.RunAsync("convert", "plan.xlsx", "--sheet", "links=Fibre");

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("--sheet links=Fibre names no sheet", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("0.1", 4)]
    [InlineData("1", 3)]
    public async Task Ends_of_cables_meet_within_the_distance_that_is_given(string km, int sites)
    {
        desk.Write(
            "cables.geojson",
            """
            { "type": "FeatureCollection", "features": [
              { "type": "Feature", "geometry": { "type": "LineString", "coordinates": [[10, 50], [11, 50]] } },
              { "type": "Feature", "geometry": { "type": "LineString", "coordinates": [[11, 50.005], [11, 51]] } }] }
            """
        );

        var run = await desk.RunAsync("convert", "cables.geojson", "--same-place-km", km);

        Assert.Equal(sites, JsonNode.Parse(run.Out)!["network"]!["nodes"]!.AsArray().Count);
    }
}
