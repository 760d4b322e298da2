using Lineweave.Core.Model.Instances;
using static Lineweave.Core.Tests.Support.LiveSketch;

namespace Lineweave.Core.Tests;

public class GrowthTests
{
    [Fact]
    public void New_units_fill_the_gaps_as_one_route()
    {
        var design = Chain("AB:2 AC:3", wavelengths: 6, Route("AB", On("ABC", "AB", 2, 4))).Solve();

        Assert.Equal(["A-B 2+4", "A-C 1+3+5"], design.Routes.Select(Print));
        Assert.Equal([true, false], design.Routes.Select(route => route.Live));
        Assert.Equal((5, 5, true), (design.Cost, design.LowerBound, design.Optimal));
    }

    [Fact]
    public void Where_no_wavelength_is_free_from_end_to_end_a_regenerator_changes_it()
    {
        var problem = Chain(
            "AB BC AC",
            wavelengths: 2,
            Route("AB", On("ABC", "AB", 1)),
            Route("BC", On("ABC", "BC", 2))
        );

        var design = problem.Solve();

        Assert.Equal("A-B 2, B-C 1", Print(design.Routes[^1]));
        Assert.True(design.Optimal);
        Assert.Equal(
            "No wavelength is free from end to end on AB and BC, although the fibres have room. "
                + "Changing it on the way takes 1 regenerator.",
            Assert.Single(design.Warnings)
        );
        Assert.Equal(new Equipment(0, 0, 2, 1), design.WorkOrder!.ToBuy.Total);
    }

    [Fact]
    public void Blocked_units_name_the_full_links_and_how_much_of_them_is_live()
    {
        var design = Chain("BC:2 AC:2", wavelengths: 3, Route("BC", On("ABC", "BC", 1, 3))).Solve();

        var blocked = Assert.Single(design.Unserved);
        Assert.Equal(("AC", 1, "capacity"), (blocked.Demand, blocked.Units, blocked.Reason));
        Assert.Equal(["BC"], blocked.Links);
        Assert.Contains("full at 3 wavelengths: BC. Live routes hold 2 ", blocked.Detail, StringComparison.Ordinal);
    }

    [Fact]
    public void A_live_route_outlasts_limits_that_stop_new_units_of_its_demand()
    {
        var problem = Sketch.Of("AB:900 BC:10", "AC:3", "ABC", new Limits(ReachKm: 100) { MinGsnrDb = 30 }) with
        {
            LiveRoutes = [Route("AC", On("ABC", "ABC", 7))],
        };

        var design = problem.Solve();

        Assert.Equal("A-C 7", Print(Assert.Single(design.Routes)));
        Assert.Equal(2, Assert.Single(design.Unserved).Units);
        Assert.Contains("1 live route would not meet", Assert.Single(design.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_live_route_gets_no_backup_but_new_units_do()
    {
        var problem = Sketch.Of("AB BC CD DA", installed: "ABC") with
        {
            Demands = [new Demand("AC", "A", "C", 2) { Protection = Protection.Node }],
            LiveRoutes = [Route("AC", On("ABC", "ABC", 1))],
        };

        var design = problem.Solve();

        var bare = Assert.Single(design.Unprotected);
        Assert.Equal((1, "live route", true), (bare.Units, bare.Reason, bare.Proven));
        Assert.Equal((3, true), (design.Cost, design.Optimal));
        Assert.Equal(new Equipment(2, 1, 4, 0), design.WorkOrder!.ToBuy.Total);
    }

    [Fact]
    public void Under_the_price_objective_a_spare_pair_is_lit_only_when_the_live_one_is_full()
    {
        var full = Chain("AC:3", wavelengths: 2, Route("AC", On("ABC", "ABC", 1, 2)));
        var priced = full with
        {
            Objective = Objective.Price,
            Links = [.. full.Links.Select(link => link with { FiberPairs = 2 })],
        };

        var roomy = priced with { Limits = new Limits(WavelengthsPerFiber: 3) };

        Assert.Equal(["ABC", "S1"], priced.Solve().Routes.Select(route => Assert.Single(route.Sections).LineSystem));
        Assert.Single(roomy.Solve().LineSystems);
    }

    [Fact]
    public void Freed_equipment_is_used_at_its_own_site_and_is_spare_elsewhere()
    {
        var problem = Chain("AB:3", wavelengths: 4) with { FreedRoutes = [Route("gone", On("ABC", "ABC", 1, 2))] };

        var order = problem.Solve().WorkOrder!;

        Assert.Equal([("A", 1), ("B", 3)], order.ToBuy.Sites.Select(site => (site.Node, site.Equipment.Transponders)));
        Assert.Equal([("C", 2)], order.Spare.Sites.Select(site => (site.Node, site.Equipment.Transponders)));
    }

    [Fact]
    public void A_trillion_units_go_round_a_live_wavelength_as_two_ranges()
    {
        var problem = Chain("AB AC:1000000000000", wavelengths: null, Route("AB", On("ABC", "AB", 5)));

        var section = Assert.Single(problem.Solve().Routes[^1].Sections);

        Assert.Equal([new(1, 4), new(6, 999_999_999_996)], section.Wavelengths);
    }

    [Fact]
    public void Sets_of_wavelengths_agree_with_plain_sets()
    {
        var ranges = Gen.Select(Gen.Long[1, 20], Gen.Long[1, 4], (first, count) => new WavelengthRange(first, count));
        Gen.Select(ranges.Array[0, 5], ranges.Array[0, 5], ranges)
            .Holds(500, drawn =>
            {
                var (one, other, range) = drawn;
                var set = WavelengthSet.Of(one);
                Assert.Equal(
                    Numbers(one).Intersect(Numbers(other)),
                    Numbers(set.Intersect(WavelengthSet.Of(other)).Ranges)
                );
                Assert.Equal(Numbers(one).Except(Numbers([range])), Numbers(set.Without(range).Ranges));
                Assert.Equal(Numbers([.. one, range]), Numbers(set.With(range).Ranges));
                Assert.Equal(Numbers([new(1, 15)]).Except(Numbers(one)), Numbers(set.Gaps(past: 16).Ranges));
                Assert.Equal(!Numbers([range]).Except(Numbers(one)).Any(), set.Contains(range));
            });

        static long[] Numbers(IReadOnlyList<WavelengthRange> ranges) =>
            [.. NumbersOf(new Section("", "", "", [], ranges)).Distinct().Order()];
    }

    private static ProblemSpec Chain(string demands, long? wavelengths, params Route[] live) =>
        Sketch.Of("AB BC", demands, "ABC", new Limits(WavelengthsPerFiber: wavelengths)) with
        {
            LiveRoutes = live,
        };
}
