namespace Lineweave.Formats.Tests;

/// <summary>Protection, limits on a demand's path, and risk groups, as planners' files state them.</summary>
public sealed class ProtectionTests
{
    private const string Links = "From,To,km\nA,B,80\nB,C,60";

    [Fact]
    public void The_option_protects_only_the_demands_that_state_nothing()
    {
        var demands = Text("From,To,Protection\nA,C,\nA,B,no\nB,C,link");

        var problem = Read(Text(Links), demands, new ReadOptions { Protect = Protection.Node });

        Assert.Equal(
            [Protection.Node, Protection.None, Protection.Link],
            problem.Demands.Select(demand => demand.Protection)
        );
    }

    [Theory]
    [InlineData("1+1", Protection.Link)]
    [InlineData("Yes", Protection.Link)]
    [InlineData("1", Protection.Link)]
    [InlineData("Dedicated 1 + 1 (link-disjoint)", Protection.Link)]
    [InlineData("1+1 node", Protection.Node)]
    [InlineData("PROTECTION_NODE", Protection.Node)]
    [InlineData("N", Protection.None)]
    [InlineData("not protected", Protection.None)]
    [InlineData("1+0", Protection.None)]
    [InlineData("", null)]
    [InlineData("-", null)]
    public void Protection_is_read_in_planners_words(string cell, Protection? expected)
    {
        var (problem, notes) = ReadTables(Links, $"From,To,Units,Protection\nA,C,2,{cell}");

        Assert.Equal(expected, Assert.Single(problem.Demands).Protection);
        Assert.Empty(notes);
    }

    [Theory]
    [InlineData("Protection\nA,C,1,gold", "Ignored 1 cell of unclear or contradictory protection: 'gold'")]
    [InlineData("Protection\nA,C,1,yes?", "Ignored 1 cell of unclear or contradictory protection: 'yes?'")]
    [InlineData("Protection\nA,C,1,no node", "Ignored 1 cell of unclear or contradictory protection: 'no node'")]
    [InlineData("Protection\nA,C,1,N\nA,B,1,L", "Ignored 2 cells of unclear or contradictory protection, such as 'N'")]
    [InlineData("Protection\nA,C,1,1\nA,B,1,2", "Ignored 2 cells of unclear or contradictory protection, such as '1'")]
    [InlineData("Protected,Resilience\nA,C,1,no,node", "Ignored 1 cell of unclear or contradictory protection: 'no'")]
    [InlineData("Protection\nA,C,1,1:1", "Ignored 1 cell with a scheme of protection that Lineweave does not build")]
    [InlineData("Protection\nA,C,1,Restoration", "Ignored 1 cell with a scheme of protection that Lineweave does not")]
    [InlineData("Latency (ms)\nA,C,1,5", "Ignored the column 'Latency (ms)' in demands: it may be measured")]
    [InlineData("Max latency\nA,C,1,5", "Ignored 1 cell of latency with no unit: '5' (demands: cell D2).")]
    [InlineData("Max km\nA,C,1,0", "Ignored 1 cell with an unclear limit: '0' (demands: cell D2).")]
    [InlineData("Max km\nA,C,1,5 hops", "Ignored 1 cell with an unclear limit: '5 hops' (demands: cell D2).")]
    [InlineData("Max km\nA,C,1,\"1,234\"", "Ignored 1 cell with a limit that can be read two ways: '1,234'")]
    [InlineData("Max delay variation (ms)\nA,C,1,5", "Ignored 1 column in demands: 'Max delay variation (ms)'.")]
    public void What_is_unclear_is_left_out_with_a_note(string column, string note)
    {
        var (problem, notes) = ReadTables(Links, $"From,To,Units,{column}");

        Assert.All(problem.Demands, demand => Assert.True(demand is { Protection: null, MaxKm: null }));
        Assert.StartsWith(note, Assert.Single(notes), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Max km", "500", 500)]
    [InlineData("maxKm", "\"500,5\"", 500.5)]
    [InlineData("Maximum length (miles)", "100", 160.9344)]
    [InlineData("Max latency (ms)", "2.5", 510)]
    [InlineData("Delay budget [µs]", "2500", 510)]
    [InlineData("Max round-trip latency (ms)", "5", 510)]
    [InlineData("Max latency", "≤ 5ms RTT", 510)]
    [InlineData("Max km,Max latency (ms)", "600,2.5", 510)]
    public void A_limit_becomes_kilometres(string heading, string cell, double km)
    {
        var (problem, _) = ReadTables(Links, $"From,To,{heading}\nA,C,{cell}");

        Assert.Equal(km, Assert.Single(problem.Demands).MaxKm);
    }

    [Fact]
    public void Like_rows_stay_apart_and_each_conversion_is_noted()
    {
        var demands = "From,To,Units,Protection,Max latency (ms)\nA,C,1,link,1\nC,A,1,node,4 RTT\nA,C,1,,";

        var (problem, notes) = ReadTables(Links, demands);

        Assert.Equal(
            [(Protection.Link, 204), (Protection.Node, 408), (null, null)],
            problem.Demands.Select(demand => (demand.Protection, demand.MaxKm))
        );
        Assert.Equal(
            [
                "Took 1 limit on latency as one way, and made kilometres at 204 km for 1 ms.",
                "Halved 1 limit on the round trip, and made any time kilometres at 204 km for 1 ms.",
            ],
            notes
        );
    }

    [Fact]
    public void A_limit_over_links_without_lengths_is_left_out_with_a_note()
    {
        var (problem, notes) = ReadTables("From,To\nA,B", "From,To,Units,Max km\nA,B,1,100");

        Assert.Null(Assert.Single(problem.Demands).MaxKm);
        Assert.Contains("Ignored the km or latency limit of 1 demand: there is no length for 'A-B'.", notes);
    }

    [Theory]
    [InlineData("SRLG", "duct 1; bridge", "7", "duct 1|bridge, 7", 0)]
    [InlineData("Risk groups", "\"[1, 2]\"", "none", "1|2, ", 0)]
    [InlineData("SRLG,Duct", "7,7", "-,north", "7|duct 7, north", 0)]
    [InlineData("Duct", "Duct 1", "duct1", "Duct 1, Duct 1", 1)]
    [InlineData("SRLG", "D1 D2", "a/b", "D1|D2, a/b", 2)]
    [InlineData("SRLG", "TBD", "0", ", ", 1)]
    [InlineData("Duct", "yes", "no", ", ", 1)]
    [InlineData("Duct", "Y", "N", ", ", 1)]
    [InlineData("Ducts", "2", "2", ", ", 1)]
    public void Risk_groups_are_read_by_name(string heading, string first, string second, string groups, int noteCount)
    {
        var links = $"From,To,km,{heading}\nA,B,80,{first}\nB,C,60,{second}";

        var (problem, notes) = ReadTables(links, "From,To,Units\nA,C,1");

        Assert.Equal(groups, string.Join(", ", problem.Links.Select(link => string.Join('|', link.RiskGroups))));
        Assert.Equal(noteCount, notes.Count);
    }

    [Fact]
    public void A_link_through_an_amplifier_keeps_the_groups_of_its_parts()
    {
        var book = Book(
            ("Nodes", "City,Type\nA,ROADM\nB,ILA\nC,ROADM"),
            ("Links", "Node A,Node Z,Distance (km),SRLG\nA,B,80,x;y\nB,C,60,y;z")
        );

        Assert.Equal(["x", "y", "z"], Assert.Single(Read(book).Links).RiskGroups);
    }

    [Theory]
    [InlineData("node link", Protection.Node)]
    [InlineData("link", Protection.Link)]
    public void Two_like_requests_that_must_be_disjoint_are_one_protected_demand(string apart, Protection expected)
    {
        var requests = Text(
            $$"""
            { "path-request": [{{Request(1, 200e9)}}, {{Request(2, 200e9)}}, {{Request(3, 100e9)}}],
              "synchronization": [
                { "svec": { "disjointness": "{{apart}}", "request-id-number": ["3", "1"] } },
                { "svec": { "disjointness": "{{apart}}", "request-id-number": ["2", "1"] } }] }
            """
        );

        var (problem, notes) = new ProblemFiles(Sample("gnpy.json"), requests).Read(new ReadOptions());

        Assert.Equal(
            [("1", 2, expected), ("3", 1, null)],
            problem.Spec.Demands.Select(demand => (demand.Id, demand.Units, demand.Protection))
        );
        Assert.Contains("Merged 1 pair of disjoint requests, each into one protected demand.", notes);
        Assert.Contains(
            "Ignored 1 disjointness group: the routes may share links and sites. Only two requests with the same "
                + "ends and bandwidth are kept apart, which leaves ('3' and '1').",
            notes
        );
    }

    [Fact]
    public void Disjoint_rows_merge_only_under_the_same_limit()
    {
        var demands = """
            route id,Source,Destination,routing: disjoint from,Max km
            1,A,C,2,
            2,c,a,1,
            3,A,C,4,500
            4,A,C,,600
            """;

        var (problem, _) = ReadTables(Links, demands);

        Assert.Equal(
            [("1", Protection.Node), ("3", null), ("4", null)],
            problem.Demands.Select(demand => (demand.Id, demand.Protection))
        );
    }

    private static string Request(int id, double bits) =>
        $$"""
            { "request-id": {{id}}, "source": "trx A", "destination": "trx C",
              "path-constraints": { "te-bandwidth": { "path_bandwidth": {{bits}} } } }
            """;

    private static (ProblemSpec Problem, IReadOnlyList<string> Notes) ReadTables(string links, string demands)
    {
        var (problem, notes) = new ProblemFiles(Text(links, "links"), Text(demands, "demands")).Read(new ReadOptions());
        return (problem.Spec, notes);
    }
}
