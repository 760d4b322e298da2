using Lineweave.V1;

namespace Lineweave.Cli.Tests;

/// <summary>Protection and the what-if, on a triangle with a spur to D.</summary>
public sealed class FailuresTests : IDisposable
{
    private const string Network = """
        "network": {
          "nodes": [{"id": "A"}, {"id": "B"}, {"id": "C"}, {"id": "D"}],
          "links": [
            {"id": "AB", "source": "A", "target": "B", "lengthKm": 100, "riskGroups": ["=duct"]},
            {"id": "BC", "source": "B", "target": "C", "lengthKm": 100},
            {"id": "AC", "source": "A", "target": "C", "lengthKm": 400},
            {"id": "CD", "source": "C", "target": "D", "lengthKm": 100, "riskGroups": ["=duct"]}] }
        """;

    /// <summary>With given routes, so that the failures do not depend on the search.</summary>
    private const string RoutedDemands = """
        {"id": "ring", "source": "A", "target": "C", "units": 5, "route": ["AB", "BC"]},
        {"id": "spur", "source": "B", "target": "D", "units": 2, "route": ["BC", "CD"]},
        {"id": "bare", "source": "A", "target": "B", "route": ["AB"], "protection": "PROTECTION_NONE"}
        """;

    private readonly Desk desk = new();

    public FailuresTests() => WriteProblem(RoutedDemands);

    public void Dispose() => desk.Dispose();

    [Fact]
    public async Task Protect_applies_where_a_demand_states_nothing_and_unprotected_units_exit_with_3()
    {
        var solve = await SolveProtectedAsync();
        var verify = await desk.RunAsync("verify", "problem.json", "design.json", "--protect", "link");

        var design = Design.Parser.ParseJson(desk.Read("design.json"));
        Assert.Equal(3, solve.ExitCode);
        Assert.Equal(["ring"], design.Routes.Where(route => route.Backup is not null).Select(route => route.Demand));
        Assert.Equal("5  of 7 that ask for a backup", FigureIn(solve, "Protected units"));
        Assert.Equal(
            "3 units  risk group '=duct' drops 37.5%; its demands decline protection",
            FigureIn(solve, "Worst cut")
        );
        Assert.StartsWith(
            $"{design.Summary.ShortestPathCost}  ",
            FigureIn(solve, "Routed first"),
            StringComparison.Ordinal
        );
        Assert.EndsWith(
            $"\nUnprotected: 2 units\n  spur (bridge): {design.Unprotected.Single().Detail}\n",
            solve.Out,
            StringComparison.Ordinal
        );
        Assert.Equal(new Run(0, $"valid: cost {design.Cost}, 0 unserved units, 2 unprotected units\n", ""), verify);
    }

    [Fact]
    public async Task A_batch_names_unprotected_units_and_exits_with_3()
    {
        var run = await desk.RunAsync("batch", ".", "--protect", "node");

        Assert.Equal(3, run.ExitCode);
        Assert.EndsWith(", 2 units unprotected\n", run.Out, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_options_that_the_summary_names_mend_the_worst_cut_and_the_longest_detour()
    {
        // Light cannot pass through B, so the long way is the cheapest.
        WriteProblem(
            """{"id": "far", "source": "A", "target": "C", "units": 4}""",
            lineSystems: """{"id": "S", "nodes": ["A", "B"], "links": ["AB"]}"""
        );

        var plain = await desk.RunAsync("solve", "problem.json");
        var mended = await desk.RunAsync("solve", "problem.json", "--protect", "link", "--max-stretch", "1.5");

        Assert.Equal("4 units  link 'AC' drops 100.0%; try --protect link", FigureIn(plain, "Worst cut"));
        Assert.Equal("2.00 times  'far' goes 400 km for 200; try --max-stretch 1.5", FigureIn(plain, "Longest detour"));
        Assert.Equal(0, mended.ExitCode);
        Assert.Equal("4  all that ask for a backup", FigureIn(mended, "Protected units"));
        Assert.Equal("0 units  no single cut drops any", FigureIn(mended, "Worst cut"));
        Assert.Equal("none", FigureIn(mended, "Longest detour"));
    }

    [Fact]
    public async Task Failures_are_a_table_or_json_or_csv_with_the_worst_first()
    {
        await SolveProtectedAsync();
        string[] failures = ["failures", "problem.json", "design.json", "--protect", "link"];

        var table = await desk.RunAsync(failures);
        var json = await desk.RunAsync([.. failures, "--output", "-"]);
        var csv = await desk.RunAsync([.. failures, "--output", "failures.csv"]);

        var expected = """
            failure     of     dropped  share  switched  terminating
            risk group  =duct        3  37.5%         5
            link        BC           2  25.0%         5
            site        C            2  25.0%         0            5
            link        CD           2  25.0%         0
            link        AB           1  12.5%         5
            site        B            0   0.0%         5            3
            site        A            0   0.0%         0            6
            site        D            0   0.0%         0            2
            link        AC           0   0.0%         0

            """;
        Assert.Equal(new Run(0, expected, ""), table);

        var answer = AnalyzeFailuresResponse.Parser.ParseJson(json.Out);
        Assert.Equal(8, answer.CarriedUnits);
        Assert.Equal(
            ["=duct", "BC", "C", "CD", "AB", "B", "A", "D", "AC"],
            answer.Failures.Select(impact => impact.Id)
        );

        Assert.Equal(new Run(0, "", ""), csv);
        var rows = File.ReadAllLines(desk.PathOf("failures.csv"));
        Assert.Equal(10, rows.Length);
        Assert.Equal("\"risk group\",\"'=duct\",3,5,0", rows[1]);
    }

    [Fact]
    public async Task Failures_refuses_an_invalid_design_and_names_a_forgotten_option()
    {
        await SolveProtectedAsync();

        var run = await desk.RunAsync("failures", "problem.json", "design.json", "--output", "failures.json");

        Assert.Equal((2, ""), (run.ExitCode, run.Out));
        Assert.Equal(
            "error: design.json: This is not a valid design for that problem. "
                + "If it was designed with --protect, give the same here.",
            run.Error.Split('\n')[0]
        );
        Assert.Equal(["design.json", "problem.json"], desk.Files);
    }

    [Theory]
    [InlineData("solve problem.json --max-stretch 0.9", "expected a number of at least 1")]
    [InlineData("solve problem.json --protect site", "'node'")]
    [InlineData("failures problem.json design.json --output failures.xlsx", "expected .json or .csv")]
    [InlineData("failures problem.json design.json --output problem.json", "This is also an input")]
    public async Task Bad_usage_says_what_is_expected(string command, string words)
    {
        var run = await desk.RunAsync(command.Split(' '));

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(words, run.Error, StringComparison.Ordinal);
    }

    /// <summary>The value and the remark of one line of the summary.</summary>
    private static string FigureIn(Run solve, string label)
    {
        var lines = solve.Out.Split('\n', StringSplitOptions.TrimEntries);
        var line = lines.Single(line => line.StartsWith(label, StringComparison.Ordinal));
        return line[label.Length..].TrimStart();
    }

    private void WriteProblem(string demands, string lineSystems = "") =>
        desk.Write("problem.json", $$"""{ {{Network}}, "demands": [{{demands}}], "lineSystems": [{{lineSystems}}] }""");

    private Task<Run> SolveProtectedAsync() =>
        desk.RunAsync("solve", "problem.json", "--protect", "link", "--output", "design.json");
}
