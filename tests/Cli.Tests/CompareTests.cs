namespace Lineweave.Cli.Tests;

public sealed class CompareTests : IDisposable
{
    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Fact]
    public async Task It_gives_the_change_in_cost_materials_lines_and_routes()
    {
        await desk.RunAsync("solve", Desk.Example("paper/figure1-right.json"), "--output", "a.json");
        await desk.RunAsync("solve", Desk.Example("paper/figure1-middle.json"), "--output", "b.json");

        Assert.Equal(
            """
                               A   B  change
            Sections (cost)    7  10      +3
            O-E-O conversions  3   6      +3
            Unserved units     0   0
            Line systems       2   5      +3
            End terminals      4  10      +6
            OADMs              3   0      -3
            Transponders       8   8

            Materials change at 3 sites:
            site  end terminals  OADMs  transponders  regenerators
            B                +2     -1                          +1
            C                +2     -1                          +1
            D                +2     -1                          +1

            1 line system only in A:
            line   sites
            ABCDF  A > B > C > D > F

            4 line systems only in B:
            line  sites
            AB    A > B
            BC    B > C
            CD    C > D
            DF    D > F

            Routes change for 1 of 2 demands:
            demand  cost  in A                 in B
            AF        +3  1 unit over 4 links  1 unit over 4 links, O-E-O at B, C, D

            """,
            (await desk.RunAsync("compare", "a.json", "b.json")).Out
        );
    }

    [Fact]
    public async Task A_line_under_another_name_and_in_the_other_direction_is_the_same_line()
    {
        desk.Write(
            "a.json",
            """{ "lineSystems": [{ "id": "S1", "nodes": ["A", "B", "C"], "links": ["AB", "BC"] }] }"""
        );
        desk.Write(
            "b.json",
            """{ "lineSystems": [{ "id": "West", "nodes": ["C", "B", "A"], "links": ["BC", "AB"] }] }"""
        );

        Assert.EndsWith(
            "\nThe designs have the same line systems and routes.\n",
            (await desk.RunAsync("compare", "a.json", "b.json")).Out,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData(
        """{ "lineSystems": [{ "id": "S" }] }""",
        "Line system 'S' must have a link, and one node more than it has links."
    )]
    [InlineData(
        """{ "routes": [{ "demand": "D", "units": 1 }] }""",
        "A route of demand 'D' does not follow the line systems."
    )]
    public async Task A_broken_design_is_refused(string design, string cause)
    {
        desk.Write("a.json", design);

        Assert.Equal(
            new Run(2, "", $"error: a.json: {cause} 'lineweave verify' lists all that is wrong with a design.\n"),
            await desk.RunAsync("compare", "a.json", "a.json")
        );
    }
}
