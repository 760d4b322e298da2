namespace Lineweave.Core.Tests;

/// <summary>What a design tells the planner besides its lines and routes.</summary>
public class AdviceTests
{
    [Fact]
    public void A_demand_without_a_path_names_the_two_parts()
    {
        var design = Sketch.Of("AB CD", "AD:2 AB").Solve();

        var entry = Assert.Single(design.Unserved);
        Assert.Equal(("AD", 2, "no path"), (entry.Demand, entry.Units, entry.Reason));
        Assert.Equal("No fibre connects the part of the network with A and B to the part with C and D.", entry.Detail);
    }

    [Fact]
    public void A_demand_out_of_reach_names_the_link()
    {
        var design = Sketch.Of("AB:100 BC:900", "AC AB", limits: new Limits(ReachKm: 500)).Solve();

        var entry = Assert.Single(design.Unserved);
        Assert.Equal(("AC", 1, "reach"), (entry.Demand, entry.Units, entry.Reason));
        Assert.Equal(
            "Every path needs a link longer than the reach of 500 km: BC (900 km). "
                + "Raise the reach, or add a node on the link.",
            entry.Detail
        );
    }

    [Fact]
    public void Units_without_room_name_the_full_link_and_the_rest_is_designed()
    {
        var design = Sketch.Of("AB AB2 BC", "AC:5", limits: new Limits(WavelengthsPerFiber: 3)).Solve();

        var entry = Assert.Single(design.Unserved);
        Assert.Equal(("AC", 2, "capacity"), (entry.Demand, entry.Units, entry.Reason));
        Assert.Equal(
            "Every path needs a link that is full at 3 wavelengths: BC. "
                + "Add a parallel fibre there, or allow more wavelengths.",
            entry.Detail
        );
        Assert.Equal((3, 3), (design.Summary!.CarriedUnits, design.Cost));
    }

    [Theory]
    [InlineData("AB:2000 BC:1001", "AC:96", "--reach-km")]
    [InlineData("AB:2000 BC:1000", "AC:97", "--wavelengths")]
    public void An_unrealistic_design_names_the_option_to_set(string links, string demands, string option)
    {
        var unlimited = Sketch.Of(links, demands).Solve();
        var limited = Sketch.Of(links, demands, limits: new Limits(ReachKm: 4000, WavelengthsPerFiber: 120)).Solve();

        Assert.Contains($"Set {option} ", Assert.Single(unlimited.Warnings), StringComparison.Ordinal);
        Assert.Empty(limited.Warnings);
    }

    [Fact]
    public void Materials_are_counted_and_priced_for_each_site()
    {
        var problem = Sketch.Of("AB BC BD", "AC:3 AD:2") with
        {
            Prices = new Prices(EndTerminal: 1000, Oadm: 100, Transponder: 10, Regenerator: 1),
        };

        var materials = problem.Solve().Materials!;

        Assert.Equal(new Equipment(4, 1, 10, 2) { Price = 4202 }, materials.Total);
        Assert.Equal(
            [("A", 1050), ("B", 1102), ("C", 1030), ("D", 1020)],
            materials.Sites.Select(site => (site.Node, site.Equipment.Price!.Value))
        );
    }

    [Theory]
    [InlineData(Algorithm.Ring)]
    [InlineData(Algorithm.RingBounded)]
    public void A_ring_algorithm_refuses_a_limit(Algorithm algorithm)
    {
        var ring = new RingCase(4, [(0, 2, 1)], 0).Problem with { Limits = new Limits(MaxLineLinks: 2) };
        var refusal = Assert.Throws<InvalidInputException>(() => ring.Solve(algorithm));
        Assert.EndsWith(
            "it knows neither limits nor repeated nodes.",
            Assert.Single(refusal.Faults).Message,
            StringComparison.Ordinal
        );
    }
}
