namespace Lineweave.Core.Tests;

public class ValidationTests
{
    private static readonly ProblemSpec Triangle = Sketch.Of("AB BC CA", "AC");

    [Fact]
    public void Every_fault_is_reported_at_once_with_its_item_and_cause()
    {
        var spec = new ProblemSpec
        {
            Nodes = [new("Munich"), new("Berlin", Latitude: 95), new("Munich"), new("")],
            Links = [new("L1", "Munich", "Berlni", double.NaN), new("L2", "Berlin", "Berlin")],
            Demands = [new("D1", "munich", "Berlin", -3)],
            Limits = new Limits(MaxLineLinks: 0),
        };

        Assert.Equal(
            [
                "network.nodes[1].latitude: Node 'Berlin' has latitude 95; expected a number from -90 to 90.",
                "network.links[0].lengthKm: Link 'L1' has lengthKm NaN; expected a number from 0 to 1,000,000,000.",
                "demands[0].units: Demand 'D1' asks for -3 units; units cannot be negative.",
                "limits.maxLineLinks: The limit is 0; expected a positive number. Leave it out for no limit.",
                "network.nodes[2].id: The node id 'Munich' is already that of network.nodes[0].",
                "network.nodes[3].id: This node has no id.",
                "network.links[0].target: Link 'L1' names the unknown node 'Berlni'. Did you mean 'Berlin'?",
                "network.links[1].target: Link 'L2' starts and ends at 'Berlin'.",
                "demands[0].source: Demand 'D1' names the unknown node 'munich'. Did you mean 'Munich'?",
            ],
            FaultsOf(spec).Select(fault => fault.ToString())
        );
    }

    [Theory]
    [InlineData("BC", "demands[0].route[0]: Demand 'D' breaks at 'A': link 'BC' does not touch that node.")]
    [InlineData("AB", "demands[0].route: Demand 'D' has a route that ends at 'B', not at its target 'C'.")]
    [InlineData("AB AB CA", "demands[0].route: Demand 'D' has a route that visits 'A' twice.")]
    [InlineData("AB Bc", "demands[0].route: Demand 'D' names the unknown link 'Bc'. Did you mean 'BC'?")]
    public void A_given_route_must_be_a_simple_path_between_the_ends(string route, string fault)
    {
        var spec = Triangle with { Demands = [new("D", "A", "C", 1, route.Split(' '))] };
        Assert.Equal(fault, Assert.Single(FaultsOf(spec)).ToString());
    }

    [Theory]
    [InlineData("AB BC CF FE ED DC CG", "ABCFEDCG", "IMPROPER_LINE")]
    [InlineData("AB BC", "AB ABC", "LINK_IN_TWO_LINES")]
    [InlineData("AB BC", "A", "BROKEN_LINE")]
    [InlineData("ZU UX XY YU", "ZUXYU", null)]
    [InlineData("AB BC CA", "ABCA", null)]
    public void An_installed_line_must_be_proper_but_its_ends_may_touch_it(
        string links,
        string lines,
        string? reason
    ) => Assert.Equal(reason, FaultsOf(Sketch.Of(links, installed: lines)).SingleOrDefault()?.Reason);

    [Fact]
    public void A_link_longer_than_any_line_is_a_fault_unless_it_is_installed()
    {
        var limits = new Limits(MaxLineKm: 50);
        Assert.Equal("LINK_TOO_LONG", Assert.Single(FaultsOf(Sketch.Of("AB:51 BC:50", limits: limits))).Reason);
        Assert.Empty(FaultsOf(Sketch.Of("AB:51 BC:50", installed: "AB", limits: limits)));
    }

    [Fact]
    public void A_limit_in_km_needs_the_lengths()
    {
        var spec = Triangle with { Links = [new("AB", "A", "B")], Limits = new Limits(ReachKm: 9) };
        Assert.Equal("MISSING_LENGTH", Assert.Single(FaultsOf(spec)).Reason);
    }

    [Fact]
    public void A_course_off_the_globe_gets_one_fault_for_its_first_stray_point()
    {
        Waypoint[] course = [new(-180, 90), new(500_000, 48), new(double.NaN, 95)];
        var spec = Triangle with { Links = [Triangle.Links[0] with { Course = course }] };

        var fault = Assert.Single(FaultsOf(spec));

        Assert.Equal(("network.links[0].course[1].longitude", "OUT_OF_RANGE"), (fault.Field, fault.Reason));
    }

    [Fact]
    public void The_waypoints_of_all_links_count_against_one_limit()
    {
        var course = new Waypoint[400_000];
        var spec = Triangle with { Links = [.. Triangle.Links.Select(link => link with { Course = course })] };

        var fault = Assert.Single(FaultsOf(spec));

        Assert.Equal("The problem has 1,200,000 waypoints; the limit is 1,000,000.", fault.Message);
    }

    [Fact]
    public void Each_size_limit_is_named()
    {
        var nodes = Triangle with { Nodes = [.. Enumerable.Range(0, 5001).Select(i => new Node($"{i}"))] };
        var units = Triangle with
        {
            Demands = [.. Enumerable.Range(0, 101).Select(i => new Demand($"{i}", "A", "B", 1_000_000_000_000))],
        };

        Assert.Equal("The problem has 5,001 nodes; the limit is 5,000.", Assert.Single(FaultsOf(nodes)).Message);
        Assert.Equal(
            "The demands add up to 101,000,000,000,000 units; the limit is 100,000,000,000,000.",
            Assert.Single(FaultsOf(units)).Message
        );
    }

    private static IReadOnlyList<Fault> FaultsOf(ProblemSpec spec)
    {
        var error = Record.Exception(() => Problem.From(spec));
        return error is null ? [] : Assert.IsType<InvalidInputException>(error).Faults;
    }
}
