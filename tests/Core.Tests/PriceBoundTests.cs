using Lineweave.Core.Methods.Bounds;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Tests;

public sealed class PriceBoundTests
{
    private const double Tolerance = 1e-7;

    [Fact]
    public void The_bound_is_never_above_the_least_price() => PricedProblems.Tiny.Holds(600, IsBelowLeastPrice);

    [Fact]
    public void Nor_is_it_under_a_signal_limit() => PricedProblems.Tiny.Noisy().Holds(150, IsBelowLeastPrice);

    [Theory]
    [InlineData("AB:100", "AB:3", "", 40, 80)]
    [InlineData("AB:100", "AB:8", "", 40, 180)]
    [InlineData("AB:100 BC:100 AC:900", "AB:1 BC:1", "", 10, 90)]
    [InlineData("AB:100 BC:100", "AC:2", "ABC", 55, 135)]
    public void The_quick_bound_meets_the_price_of_a_plain_case(
        string links,
        string demands,
        string installed,
        double oadm,
        double price
    )
    {
        var spec = Priced(Sketch.Of(links, demands, installed, new Limits(WavelengthsPerFiber: 4)), oadm, pairs: 2);
        Assert.Equal(price, PricedBruteForce.Best(spec).Price, Tolerance);
        Assert.InRange(BoundOfAll(spec, meter: null), price * (1 - Tolerance), price);
    }

    // Fractions of pairs would give 112.5. With very many pairs the rewards are capped, and the bound is weaker.
    [Theory]
    [InlineData(2, 145)]
    [InlineData(1000, 130)]
    public void A_pair_that_is_partly_filled_counts_for_more_than_its_load(int pairs, double least)
    {
        var spec = Priced(Sketch.Of("AB:100", "AB:5", limits: new Limits(WavelengthsPerFiber: 4)), oadm: 40, pairs);
        Assert.InRange(BoundOfAll(spec, NewMeter()), least, 150);
    }

    [Fact]
    public void Conversions_at_a_branch_raise_the_bound()
    {
        var spec = Priced(Sketch.Of("AX:100 BX:100 CX:100", "AB:2 BC:2 AC:2"), oadm: 40, pairs: 1);
        var bound = BoundOfAll(spec, NewMeter());
        Assert.InRange(bound, BoundOfAll(spec, meter: null) + 20, PricedBruteForce.Best(spec).Price);
        Assert.Equal(bound, BoundOfAll(spec, NewMeter()));
    }

    private static void IsBelowLeastPrice(ProblemSpec spec)
    {
        var problem = Problem.From(spec);
        var units = PricedBruteForce.UnitsOfBest(spec);
        long[] carried = [.. problem.Carriable.Select(demand => units.Carried[demand])];
        long[] backedUp = [.. problem.Carriable.Select(demand => units.BackedUp[demand])];
        var quick = PriceBounds.For(problem.Instance, carried, backedUp, meter: null);
        var thorough = PriceBounds.For(problem.Instance, carried, backedUp, NewMeter());
        Assert.InRange(thorough, quick, PricedBruteForce.Best(spec).Price);
    }

    private static ProblemSpec Priced(ProblemSpec spec, double oadm, int pairs) =>
        spec with
        {
            Objective = Objective.Price,
            Prices = new Prices(EndTerminal: 20, oadm, Transponder: 5, Regenerator: 8) { FiberKm = 0.1 },
            Links = [.. spec.Links.Select(link => link with { FiberPairs = pairs })],
        };

    private static double BoundOfAll(ProblemSpec spec, Meter? meter)
    {
        var instance = Problem.From(spec).Instance;
        long[] carried = [.. instance.Requests.Select(request => request.Units)];
        return PriceBounds.For(instance, carried, new long[carried.Length], meter);
    }

    private static Meter NewMeter() =>
        new(new Allowance(Seconds: 1, IsTimed: false), TimeProvider.System, TestContext.Current.CancellationToken);
}
