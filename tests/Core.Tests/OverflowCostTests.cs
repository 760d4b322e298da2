using Lineweave.Core.Methods.Counting;
using Lineweave.Core.Model.Graphs;

namespace Lineweave.Core.Tests;

public sealed class OverflowCostTests
{
    private const string Chain = "ABCDE";

    [Fact]
    public void On_one_line_it_counts_the_fewest_units_that_must_leave()
    {
        var chains =
            from pairs in Problems.Pairs(Chain.Length).Array[1, 7]
            from wavelengths in Gen.Long[1, 3]
            let demands = pairs.Select((pair, i) => new Demand($"d{i}", $"{Chain[pair.A]}", $"{Chain[pair.B]}", 1))
            select Sketch.Of("AB BC CD DE", installed: Chain, limits: new Limits(WavelengthsPerFiber: wavelengths)) with
            {
                Demands = [.. demands],
            };
        chains.Holds(200, problem => Assert.Equal(BruteForce.Optimum(problem).Unserved, OverflowOf(problem)));
    }

    [Theory]
    [InlineData("AC:4", null, 0)]
    [InlineData("AC:5", null, 1)]
    [InlineData("AC:5", 1.0, 0)]
    [InlineData("AB:3 CB:3 BD:9", null, 2)]
    public void Units_may_take_any_line_that_serves_them_in_one_section(string demands, double? reach, long overflow)
    {
        var limits = new Limits(ReachKm: reach, WavelengthsPerFiber: 2);
        Assert.Equal(overflow, OverflowOf(Sketch.Of("AB BC CD DA", demands, installed: "ABC ADC", limits)));
    }

    private static long OverflowOf(ProblemSpec problem)
    {
        var instance = Problem.From(problem).Instance;
        return new OverflowCost(instance, new JoinEditor(instance.InstalledJoins())).Cost;
    }
}
