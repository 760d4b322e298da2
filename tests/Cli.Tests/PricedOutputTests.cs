using System.Text.Json.Nodes;
using static Lineweave.Cli.Tests.Support.PricedChain;

namespace Lineweave.Cli.Tests;

public sealed class PricedOutputTests : IDisposable
{
    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Fact]
    public async Task The_summary_says_where_the_money_goes_and_what_is_dark_or_doubled()
    {
        desk.Write("problem.json", Problem);

        var run = await desk.RunAsync("solve", "problem.json");

        Assert.Matches(@"\n  Price +125  found by ", run.Out);
        Assert.Matches(@"\n  With ROADMs everywhere +94  this design costs 33.0% more\n", run.Out);
        Assert.Contains(
            $"""
            Spent on: end terminals 40 (32.0%); lit fibre 40 (32.0%); transponders 30 (24.0%); OADMs 15 (12.0%).
            Dearest sites: 'B' 50 (40.0%); 'A' 45 (36.0%); 'C' 30 (24.0%).
            2 dark links: 'CD' and '{Chord}'.
            1 doubled link: 'AB' (2 pairs).
            """,
            run.Out,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task The_default_objective_points_out_lit_links_that_carry_nothing()
    {
        desk.Write("links.csv", "source,target\nA,B\nB,C\n");
        desk.Write("demands.csv", "source,target,units\nA,B,1\n");

        var run = await desk.RunAsync("solve", "links.csv", "--demands", "demands.csv");

        Assert.Contains(
            "1 of 2 lit links carries nothing. Try --objective price, which may leave links dark.",
            run.Out.Split('\n')
        );
    }

    [Fact]
    public async Task The_workbook_has_the_money_by_kind_and_site_and_the_lit_pairs()
    {
        await ReportAsync(desk, Problem, Design, "-o", "tables.xlsx");

        var sheets = Workbook.SheetsOf(desk.PathOf("tables.xlsx"));

        Assert.Equal([40.0, 15.0, 30.0, 0.0, 40.0], Column("Spending", "Price"));
        Assert.Equal([45.0, 50.0, 30.0, 0.0], Column("Materials", "Price"));
        Assert.Equal([10.0, 20.0, 10.0, 0.0], Column("Materials", "Price of lit fibre"));
        Assert.Equal([2.0, 1.0, 0.0, 0.0], Column("Links", "Lit pairs"));
        Assert.Equal([3.0, 2.0, 0.0, 0.0], Column("Links", "Load"));
        Assert.Equal([2.0, 1.0], Column("Lines", "Peak load"));
        Assert.Equal(["no", "yes"], Column("Lines", "Installed"));

        object[] Column(string sheet, string heading)
        {
            var column = Array.IndexOf(sheets[sheet][0], heading);
            return [.. sheets[sheet].Skip(1).Select(row => row[column])];
        }
    }

    [Fact]
    public async Task Geojson_counts_the_lines_and_amplifiers_of_each_lit_pair()
    {
        await ReportAsync(desk, Problem, Design, "--min-gsnr-db", "10", "--span-km", "50", "-o", "map.geojson");

        var features = JsonNode.Parse(desk.Read("map.geojson"))!["features"]!.AsArray();
        var links = features.Select(feature => feature!["properties"]!).Where(it => (string?)it["kind"] == "link");

        Assert.Equal([2, 1, 0, 0], links.Select(link => (int)link["litPairs"]!));
        Assert.Equal(["New", "New", null, null], links.Select(link => (string?)link["lineSystem"]));
        Assert.Equal([4, 6, 0, 0], links.Select(link => (int)link["lineAmplifiers"]!));
    }

    [Fact]
    public async Task A_design_that_lights_nothing_has_every_export()
    {
        string[] files = ["map.geojson", "map.svg", "lines.csv", "tables.xlsx"];

        var outputs = files.SelectMany(file => new[] { "-o", file });
        var run = await ReportAsync(desk, Unused, "{}", [.. outputs, "--gnpy", "gnpy"]);

        Assert.All(files, file => Assert.NotEmpty(desk.Read(file)));
        Assert.Contains("The design lights no fibre", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Compare_gives_the_difference_in_price_and_tells_parallel_lines_apart()
    {
        var more = JsonNode.Parse(Design)!;
        more["lineSystems"]!
            .AsArray()
            .Add(JsonNode.Parse("""{ "id": "Twin", "nodes": ["A", "B"], "links": ["AB"] }"""));
        more["materials"]!["total"]!["price"] = 155;
        desk.Write("a.json", Design);
        desk.Write("b.json", more.ToJsonString());

        var run = await desk.RunAsync("compare", "a.json", "b.json");

        Assert.Matches(@"\nLit fibre pairs +3 +4 +\+1\n", run.Out);
        Assert.Matches(@"\nPrice +125 +155 +\+30\n", run.Out);
        Assert.Matches(@"\n1 line system only in B:\nline +sites\nTwin ", run.Out);
    }
}
