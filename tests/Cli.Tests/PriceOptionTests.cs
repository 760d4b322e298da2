using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Lineweave.Cli.Tests;

public sealed class PriceOptionTests : IDisposable
{
    private const string Design = """
        { "cost": 1,
          "lineSystems": [{ "id": "S", "nodes": ["A", "B"], "links": ["AB"] }],
          "routes": [{ "demand": "D", "units": 1, "sections": [{ "lineSystem": "S", "source": "A", "target": "B",
            "links": ["AB"], "wavelengths": [{ "first": 1, "count": 1 }] }] }] }
        """;

    private readonly Desk desk = new();

    public PriceOptionTests()
    {
        desk.Write("links.csv", "Id,From,To,km\nAB,A,B,80\nBC,B,C,60");
        desk.Write("demands.csv", "Id,From,To,Units\nD,A,B,1");
        desk.Write("prices.csv", "Item,Price\nEnd terminal,1000\nFibre km,0.01");
        desk.Write("design.json", Design);
    }

    public void Dispose() => desk.Dispose();

    [Fact]
    public async Task Every_option_reaches_the_problem()
    {
        await RunAsync(
            "convert links.csv --objective price --fiber-pairs 3 --prices fiber-km=0.5,roadm-degree=9 --output p.json"
        );
        await RunAsync("convert p.json --output kept.json");
        await RunAsync("convert p.json --objective sections --output plain.json");

        var problem = JsonNode.Parse(desk.Read("kept.json"))!;
        Assert.Equal("OBJECTIVE_PRICE", (string?)problem["objective"]);
        Assert.Equal(3, (int?)problem["network"]!["links"]![1]!["fiberPairs"]);
        Assert.Equal(0.5, (double?)problem["prices"]!["fiberKm"]);
        Assert.Equal(9, (double?)problem["prices"]!["roadmDegree"]);
        Assert.Null(JsonNode.Parse(desk.Read("plain.json"))!["objective"]);
    }

    [Theory]
    [InlineData("--prices prices.csv", "2,000.8", "")]
    [InlineData("--prices transponder=1.5", "3", "")]
    [InlineData("--fiber-pairs 2", "58", "note: No prices were given, so the default list was used.\n")]
    public async Task Verify_prints_the_price(string options, string price, string notes)
    {
        var run = await RunAsync($"verify links.csv design.json --demands demands.csv --objective price {options}");

        Assert.Equal((0, $"valid: cost 1, 0 unserved units, price {price}\n"), (run.ExitCode, run.Out));
        Assert.Matches($@"\Aread: links\.csv: .*\nread: demands\.csv: .*\n{Regex.Escape(notes)}\z", run.Error);
    }

    [Theory]
    [InlineData("--fiber-pairs 0", "expected a whole number from 1 to 10000")]
    [InlineData("--prices fiber-km=-1", "prices.fiberKm: The price is -1")]
    [InlineData("--prices oadm", "expected KIND=NUMBER")]
    [InlineData("--prices absent.csv", "absent.csv")]
    [InlineData("--prices oadm=0 --objective price", "all zero")]
    public async Task A_bad_option_is_refused(string options, string cause)
    {
        var run = await RunAsync($"convert links.csv --output p.json {options}");

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
    }

    private Task<Run> RunAsync(string line) => desk.RunAsync(line.Split(' '));
}
