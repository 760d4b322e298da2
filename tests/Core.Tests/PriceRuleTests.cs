using Lineweave.Core.Planning.Building;

namespace Lineweave.Core.Tests;

/// <summary>The rules of the price objective, on designs that are made by hand.</summary>
public class PriceRuleTests
{
    /// <summary>Four end terminals, an OADM, ten transponders, two regenerators and 220 km.</summary>
    private const double Price = 40_000 + 1_000 + 1_000 + 20 + 110;

    private static readonly Prices List = new(EndTerminal: 10_000, Oadm: 1_000, Transponder: 100, Regenerator: 10)
    {
        FiberKm = 0.5,
        RoadmDegree = 3_000,
    };

    private static readonly ProblemSpec Triangle = Priced(
        Sketch.Of("AB:80 BC:60 CA:500", "AC:5", limits: new Limits(WavelengthsPerFiber: 5)),
        pairs: 2
    );

    /// <summary>AB is doubled and CA is dark. Two units change lines at B.</summary>
    private static readonly Design Doubled = new()
    {
        Cost = 7,
        LineSystems = [Line("S1", "ABC"), Line("S2", "AB")],
        Routes =
        [
            new("AC", 3, [Ride("S1", "ABC", first: 1, count: 3)]),
            new("AC", 2, [Ride("S2", "AB", first: 1, count: 2), Ride("S1", "BC", first: 4, count: 2)]),
        ],
    };

    [Fact]
    public void A_link_may_be_dark_or_doubled_and_each_line_has_its_own_wavelengths()
    {
        var verdict = Verifier.Verify(Problem.From(Triangle), Doubled);

        Assert.Empty(verdict.Violations);
        Assert.Equal(Price, verdict.Price);
    }

    [Fact]
    public void The_default_objective_lights_one_pair_on_every_link() =>
        Assert.Equal(["LINK_IN_TWO_LINES", "LINK_IN_NO_LINE"], Broken(Triangle with { Objective = default }, Doubled));

    [Theory]
    [InlineData("AB", "TOO_FEW_FIBER_PAIRS")]
    [InlineData("CAC", "LINK_TWICE_IN_LINE")]
    public void A_line_takes_one_free_pair_of_a_link(string nodes, string reason)
    {
        var design = Doubled with { LineSystems = [.. Doubled.LineSystems, Line("S3", nodes)] };

        Assert.Equal([reason], Broken(Triangle, design));
    }

    [Theory]
    [InlineData("S2", 1, "")]
    [InlineData("S1", 4, "OVER_CAPACITY")]
    public void Capacity_counts_for_each_line(string line, int first, string reasons)
    {
        var spec = Priced(Sketch.Of("AB", "AB:6", limits: new Limits(WavelengthsPerFiber: 3)), pairs: 2);
        var design = new Design
        {
            Cost = 6,
            LineSystems = [Line("S1", "AB"), Line("S2", "AB")],
            Routes = [new("AB", 3, [Ride("S1", "AB", 1, 3)]), new("AB", 3, [Ride(line, "AB", first, 3)])],
        };

        Assert.Equal(reasons, string.Concat(Broken(spec, design)));
    }

    [Fact]
    public void Each_of_two_identical_installed_lines_must_stay()
    {
        var spec = Triangle with { Demands = [], LineSystems = [Line("I1", "ABC"), Line("I2", "ABC")] };

        Assert.Empty(Broken(spec, new Design { LineSystems = [Line("I1", "ABC"), Line("I2", "CBA")] }));
        Assert.Equal(["INSTALLED_LINE_CHANGED"], Broken(spec, new Design { LineSystems = [Line("I1", "ABC")] }));
    }

    [Theory]
    [InlineData(Price, true, "")]
    [InlineData(Price + 0.01, true, "")]
    [InlineData(Price - 1, false, "")]
    [InlineData(Price - 1, true, "optimal")]
    [InlineData(null, true, "optimal")]
    [InlineData(Price + 1, false, "priceBound")]
    [InlineData(double.NaN, true, "priceBound")]
    public void Claims_are_held_against_the_recounted_price(double? bound, bool isOptimal, string field)
    {
        var design = Doubled with { PriceBound = bound, Optimal = isOptimal };

        var violations = Verifier.Verify(Problem.From(Triangle), design).Violations;

        Assert.Equal(field, string.Concat(violations.Select(fault => fault.Field)));
    }

    [Fact]
    public void A_cut_takes_every_pair_of_a_link()
    {
        var cuts = FailureAnalysis.Of(Triangle, Doubled).Where(impact => impact.Kind == FailureKind.Link);

        Assert.Equal([("AB", 5L), ("BC", 5L), ("CA", 0L)], cuts.Select(cut => (cut.Id, cut.DroppedUnits)));
    }

    [Fact]
    public void A_site_has_half_of_each_lit_fibre_that_ends_there()
    {
        var bill = Materials.Count(Triangle, Doubled.LineSystems, Doubled.Routes);

        Assert.Equal(new Equipment(4, 1, 10, 2, Price) { FiberKm = 220 }, bill.Total);
        Assert.Equal([80, 110, 30], bill.Sites.Select(site => site.Equipment.FiberKm));
        Assert.Equal(Price, bill.Sites.Sum(site => site.Equipment.Price));
    }

    [Theory]
    [InlineData(140, null, 0)]
    [InlineData(139, null, 5)]
    [InlineData(140, 15.0, 0)]
    [InlineData(140, 18.0, 5)]
    public void Roadms_regenerate_only_where_the_light_gives_out(double reachKm, double? minGsnrDb, int regenerators)
    {
        var spec = Triangle with
        {
            Links = [.. Triangle.Links.Select(link => link with { GsnrDb = 20 })],
            Limits = new Limits(reachKm) { MinGsnrDb = minGsnrDb, SystemMarginDb = 0 },
        };

        var price = RoadmPrice.Of(spec, Doubled.LineSystems, Doubled.Routes);

        Assert.Equal((6 * 3_000) + 1_000 + 110 + (regenerators * 10), price);
    }

    [Fact]
    public void A_backup_is_priced_like_a_working_path()
    {
        var spec = Triangle with { Demands = [new("AC", "A", "C") { Protection = Protection.Link }] };
        var route = new Route("AC", 1, [Ride("S1", "ABC", 1, 1)]) { Backup = new([Ride("S2", "AC", 1, 1)]) };
        var design = new Design
        {
            Cost = 2,
            LineSystems = [Line("S1", "ABC"), Line("S2", "AC")],
            Routes = [route],
        };

        Assert.Equal(40_000 + 1_000 + 400 + 320, Verifier.Verify(Problem.From(spec), design).Price);
        Assert.Equal((6 * 3_000) + 400 + 320, RoadmPrice.Of(spec, design.LineSystems, design.Routes));
    }

    [Fact]
    public void Without_a_price_for_a_degree_there_is_no_comparison()
    {
        var spec = Triangle with { Prices = List with { RoadmDegree = null } };

        Assert.Null(RoadmPrice.Of(spec, Doubled.LineSystems, Doubled.Routes));
    }

    [Fact]
    public void The_default_list_is_used_and_named_only_without_prices()
    {
        var spec = Triangle with { Prices = null };

        Assert.Equal(80 + 40 + 50 + 16 + 22, Verifier.Verify(Problem.From(spec), Doubled).Price);
        Assert.Contains("default list", Assert.Single(Warnings.OfPrices(spec)), StringComparison.Ordinal);
        Assert.Empty(Warnings.OfPrices(Triangle));
        Assert.Empty(Warnings.OfPrices(spec with { Objective = Objective.Sections }));
    }

    [Fact]
    public void A_link_without_a_length_is_refused_for_a_stated_price_and_warned_of_for_the_default()
    {
        var spec = Triangle with { Links = [.. Triangle.Links, new("X", "A", "B")] };

        Assert.Equal(["network.links[3].lengthKm MISSING_LENGTH"], Refused(spec));
        Assert.Equal(
            "The price leaves out the fibre of 1 link with no length.",
            Warnings.OfPrices(Problem.From(spec with { Prices = null }).Spec).Last()
        );
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_price_is_finite_and_not_negative(double price) =>
        Assert.Equal(
            ["prices.oadm OUT_OF_RANGE", "prices.fiberKm OUT_OF_RANGE", "prices.roadmDegree OUT_OF_RANGE"],
            Refused(Triangle with { Prices = List with { Oadm = price, FiberKm = price, RoadmDegree = price } })
        );

    [Fact]
    public void Prices_that_are_all_zero_cannot_be_minimised()
    {
        var spec = Triangle with { Prices = new Prices { RoadmDegree = 1 } };

        Assert.Equal(["prices OUT_OF_RANGE"], Refused(spec));
        Assert.Equal(spec.Prices, Problem.From(spec with { Objective = Objective.Sections }).Spec.Prices);
    }

    [Fact]
    public void An_objective_must_exist() =>
        Assert.Equal(["objective OUT_OF_RANGE"], Refused(Triangle with { Objective = (Objective)7 }));

    [Theory]
    [InlineData(0, "AB", "network.links[0].fiberPairs OUT_OF_RANGE")]
    [InlineData(10_001, "AB", "network.links[0].fiberPairs OUT_OF_RANGE")]
    [InlineData(1, "AB BA", "lineSystems[1].links LINK_IN_TWO_LINES")]
    [InlineData(2, "AB BA AB", "lineSystems[2].links TOO_FEW_FIBER_PAIRS")]
    [InlineData(2, "ABA", "lineSystems[0].links LINK_TWICE_IN_LINE")]
    public void Installed_lines_must_fit_the_fibre_pairs(int pairs, string installed, string fault)
    {
        var lines = installed.Split(' ').Select((nodes, i) => Line($"I{i}", nodes));

        Assert.Equal([fault], Refused(Priced(Sketch.Of("AB"), pairs) with { LineSystems = [.. lines] }));
    }

    private static ProblemSpec Priced(ProblemSpec spec, int pairs) =>
        spec with
        {
            Objective = Objective.Price,
            Prices = List,
            Links = [.. spec.Links.Select(link => link with { FiberPairs = pairs })],
        };

    private static LineSystem Line(string id, string nodes) =>
        new(id, [.. nodes.Select(node => $"{node}")], LinksAlong(nodes));

    private static Section Ride(string line, string nodes, int first, int count) =>
        new(line, nodes[..1], nodes[^1..], LinksAlong(nodes), [new WavelengthRange(first, count)]);

    private static string[] LinksAlong(string nodes)
    {
        string[] ids = ["AB", "BC", "CA"];
        return [.. nodes.Zip(nodes.Skip(1), (from, to) => ids.Single(id => id.Contains(from) && id.Contains(to)))];
    }

    private static IEnumerable<string> Broken(ProblemSpec spec, Design design) =>
        Verifier.Verify(Problem.From(spec), design).Violations.Select(fault => fault.Reason);

    private static IEnumerable<string> Refused(ProblemSpec spec)
    {
        var refusal = Assert.Throws<InvalidInputException>(() => Problem.From(spec));
        return refusal.Faults.Select(fault => $"{fault.Field} {fault.Reason}");
    }
}
