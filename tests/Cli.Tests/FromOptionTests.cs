using System.Text.Json.Nodes;

namespace Lineweave.Cli.Tests;

public sealed class FromOptionTests : IDisposable
{
    private const int Years = 5;
    private const double YearlyGrowth = 1.2;

    private static readonly string[] Links = ["A,B,80", "B,C,60", "C,D,70", "D,E,90", "E,A,50", "B,E,110"];
    private static readonly (string Ends, int Units)[] FirstDemands = [("A,C", 3), ("B,D", 2), ("C,E", 2), ("A,D", 1)];

    private readonly Desk desk = new();

    public FromOptionTests()
    {
        desk.Write("links.csv", $"From,To,km\n{string.Join('\n', Links)}");
        WriteDemands(year: 0);
    }

    public void Dispose() => desk.Dispose();

    [Theory]
    [InlineData("--wavelengths 8")]
    [InlineData("--wavelengths 10 --protect link --objective price --fiber-pairs 2")]
    public async Task Five_years_of_growth_never_move_a_live_wavelength(string options)
    {
        var solve = $"solve links.csv --demands demands.csv --time-limit 0.5 {options}";
        await RunAsync($"{solve} --output 0.json");
        for (var year = 1; year <= Years; year++)
        {
            WriteDemands(year);

            var run = await RunAsync($"{solve} --from {year - 1}.json --output {year}.json");

            Assert.True(run.ExitCode is 0 or 3, run.Error);
            var live = RoutesOf(year).Where(route => route["live"] is not null);
            Assert.Equal(RoutesOf(year - 1).Select(Outline).Order(), live.Select(Outline).Order());
        }

        var verdict = await RunAsync($"verify links.csv 5.json --demands demands.csv {options} --from 4.json");
        Assert.Equal(0, verdict.ExitCode);
        Assert.True(RoutesOf(Years).Count > RoutesOf(1).Count);
    }

    [Fact]
    public async Task The_other_commands_take_it_too()
    {
        await RunAsync("solve links.csv --demands demands.csv --output 0.json");
        WriteDemands(year: 1);
        Directory.CreateDirectory(desk.PathOf("cases"));
        File.Copy(desk.PathOf("links.csv"), desk.PathOf("cases/1.csv"));
        string[] commands =
        [
            "batch cases --output .",
            "failures links.csv 1.json",
            "report links.csv 1.json",
            "convert links.csv --output grown.binpb",
        ];

        foreach (var command in commands)
        {
            var run = await RunAsync($"{command} --demands demands.csv --from 0.json");
            Assert.True(run.ExitCode == 0, run.Error);
        }

        var converted = JsonNode.Parse((await RunAsync("convert grown.binpb")).Out)!;
        var forgetful = await RunAsync("verify links.csv 1.json --demands demands.csv");
        Assert.Equal(RoutesOf(0).Count, converted["liveRoutes"]!.AsArray().Count);
        Assert.Contains("Give the same --from here.", forgetful.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("solve links.csv --output 0.json")]
    [InlineData("batch cases --output .")]
    public async Task The_design_that_is_grown_is_never_overwritten(string command)
    {
        await RunAsync("solve links.csv --demands demands.csv --output 0.json");
        var before = desk.Read("0.json");
        Directory.CreateDirectory(desk.PathOf("cases"));
        File.Copy(desk.PathOf("links.csv"), desk.PathOf("cases/0.csv"));

        var run = await RunAsync($"{command} --demands demands.csv --from 0.json");

        Assert.Equal(2, run.ExitCode);
        Assert.Equal(before, desk.Read("0.json"));
    }

    /// <summary>Every section of both paths, with its line, links and wavelengths.</summary>
    private static string Outline(JsonNode route) =>
        $"{route["demand"]} {route["units"]} {route["sections"]} {route["backup"]?["sections"]}";

    private void WriteDemands(int year)
    {
        var growth = Math.Pow(YearlyGrowth, year);
        var rows = FirstDemands.Select(demand => $"{demand.Ends},{Math.Ceiling(demand.Units * growth)}");

        // The rows are in another order each year.
        var shuffled = year % 2 == 0 ? rows : rows.Reverse();
        desk.Write("demands.csv", $"From,To,Units\n{string.Join('\n', shuffled)}");
    }

    private List<JsonNode> RoutesOf(int year) =>
        [.. JsonNode.Parse(desk.Read($"{year}.json"))!["routes"]!.AsArray().OfType<JsonNode>()];

    private Task<Run> RunAsync(string command) => desk.RunAsync(command.Split(' '));
}
