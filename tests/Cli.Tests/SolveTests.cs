using Lineweave.V1;

namespace Lineweave.Cli.Tests;

public sealed class SolveTests : IDisposable
{
    private readonly Desk desk = new();

    public static TheoryData<string> Examples =>
        [
            .. Directory
                .EnumerateFiles(Desk.Example(""), "*.json", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(Desk.Example(""), path)),
        ];

    public void Dispose() => desk.Dispose();

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task Each_example_gets_a_design_that_protobuf_reads_and_verify_accepts(string example)
    {
        var solve = await desk.RunAsync("solve", Desk.Example(example), "--output", "design.json");
        var verify = await desk.RunAsync("verify", Desk.Example(example), "design.json");

        Assert.Equal((0, ""), (solve.ExitCode, solve.Error));
        var cost = SavedDesign().Cost;
        Assert.Equal(new Run(0, $"valid: cost {cost:N0}, 0 unserved units\n", ""), verify);
    }

    [Fact]
    public async Task The_summary_is_for_a_planner_to_read() =>
        Assert.Equal(
            """
            Figure 1, right: 6 nodes, 5 links, 2 demands, 4 units

              Sections (cost)                  7  found by induced
              O-E-O conversions                3
              Line systems                     2  2 installed
              Lower bound                      7  proven optimal
              Peak wavelength load             4
              Worst cut                  4 units  link 'CD' drops 100.0%; no fibre goes round it
              With no optical bypass          10  this design saves 30.0%
              On shortest paths                7  this design saves 0.0%

            Optimal. Proof: each demand's fewest sections.
            Materials: 4 end terminals, 3 OADMs, 8 transponders, 3 regenerators.

            """,
            (await desk.RunAsync("solve", Desk.Example("paper/figure1-right.json"))).Out
        );

    [Fact]
    public async Task Unserved_units_exit_with_3_and_the_rest_is_still_designed()
    {
        var run = await desk.RunAsync(
            "solve",
            Desk.Example("paper/figure1.json"),
            "--wavelengths",
            "3",
            "--output",
            "design.json"
        );

        var design = SavedDesign();
        Assert.Equal(3, run.ExitCode);
        Assert.Equal(3, design.Routes.Sum(route => route.Units));
        var unserved = Assert.Single(design.Unserved);
        Assert.Equal(1, unserved.Units);
        Assert.Equal("capacity", unserved.Reason);
        Assert.Contains("full at 3 wavelengths: CD.", run.Out, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Prices_give_the_materials_a_total()
    {
        var run = await desk.RunAsync(
            "solve",
            Desk.Example("paper/figure1-right.json"),
            "--prices",
            "terminal=1000,oadm=100,transponder=10,regenerator=1",
            "--output",
            "design.json"
        );

        Assert.Equal(0, run.ExitCode);
        Assert.Equal(4383, SavedDesign().Materials.Total.Price);
    }

    [Fact]
    public async Task It_works_in_a_pipe()
    {
        var problem = await File.ReadAllTextAsync(
            Desk.Example("paper/figure1.json"),
            TestContext.Current.CancellationToken
        );
        var run = await Desk.FinishAsync(desk.Start("solve", "-", "--output", "-"), problem);
        Assert.Equal(5, Design.Parser.ParseJson(run.Out).Cost);
    }

    [Fact]
    public async Task A_design_may_be_saved_as_utf16()
    {
        var design = (await desk.RunAsync("solve", Desk.Example("paper/figure1.json"), "--output", "-")).Out;
        File.WriteAllText(desk.PathOf("design.json"), design, System.Text.Encoding.Unicode);

        Assert.Equal(
            new Run(0, "valid: cost 5, 0 unserved units\n", ""),
            await desk.RunAsync("verify", Desk.Example("paper/figure1.json"), "design.json")
        );
    }

    [Fact]
    public async Task Help_ends_with_the_command_s_own_examples_and_the_version_is_one_line()
    {
        Assert.EndsWith(
            "\nExamples:\n  lineweave verify network.json design.json\n",
            (await desk.RunAsync("verify", "--help")).Out,
            StringComparison.Ordinal
        );
        Assert.Matches(@"^\d+\.\d+\.\d+\S*\n$", (await desk.RunAsync("--version")).Out);
    }

    [Fact]
    public async Task Verify_lists_every_violation_and_exits_with_1()
    {
        desk.Write(
            "design.json",
            """
            { "cost": 1,
              "lineSystems": [{ "id": "S", "nodes": ["A", "B", "C", "D", "E"], "links": ["AB", "BC", "CD", "DE"] }] }
            """
        );

        var expected = """
            invalid: 4 violations; cost 0, 0 unserved units
              lineSystems: Link 'DF' is in no line system.
              routes: Demand 'AF' asks for 1 unit, but 0 are routed or unserved.
              routes: Demand 'CE' asks for 3 units, but 0 are routed or unserved.
              cost: The design states cost 1, but its routes cost 0.

            """;
        Assert.Equal(
            new Run(1, expected, ""),
            await desk.RunAsync("verify", Desk.Example("paper/figure1.json"), "design.json")
        );
    }

    private Design SavedDesign() => Design.Parser.ParseJson(desk.Read("design.json"));
}
