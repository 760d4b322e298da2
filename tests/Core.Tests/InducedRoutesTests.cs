namespace Lineweave.Core.Tests;

public class InducedRoutesTests
{
    private static readonly Gen<ProblemSpec> AllInstalled = Problems
        .Networks(7, 11)
        .Constrained()
        .Select(problem => problem with { LineSystems = problem.Solve(Algorithm.Tree).LineSystems });

    [Fact]
    public void Over_given_lines_they_are_the_optimum() => AllInstalled.Holds(2000, problem =>
        {
            var design = problem.Solve(Algorithm.Induced);
            Assert.Equal(BruteForce.Optimum(problem), (design.Summary!.UnservedUnits, design.Cost));
            Assert.True(design.Optimal);
        });

    [Fact]
    public void Shortest_routes_would_be_noticed() => AllInstalled.Fails(2000, problem =>
        {
            var optimum = BruteForce.Optimum(problem).Cost;
            var design = problem.Solve(Algorithm.Induced);
            if (design.Summary!.ShortestPathCost is { } shortestPathCost)
            {
                Assert.Equal(optimum, shortestPathCost);
            }
        });

    [Theory]
    [InlineData("AB BC CD DE DF", 10)]
    [InlineData("ABCDF DE", 7)]
    public void Figure_1_has_the_costs_of_the_paper(string lines, long cost) =>
        Assert.Equal(cost, Sketch.Of("AB BC CD DE DF", "AF:1 CE:3", lines).Solve(Algorithm.Induced).Cost);

    [Fact]
    public void Among_routes_with_as_few_sections_the_shortest_wins()
    {
        var route = Assert.Single(Sketch.Of("AB:9 BD:9 AC:5 CE:5 ED:5", "AD", "ABD ACED").Solve().Routes);
        Assert.Equal(["AC", "CE", "ED"], Assert.Single(route.Sections).Links);
    }

    [Fact]
    public void A_ride_past_the_reach_is_regenerated_on_the_way()
    {
        var design = Sketch.Of("AB:60 BC:40 CD:60", "AD", "ABCD", new Limits(ReachKm: 100)).Solve();
        var route = Assert.Single(design.Routes);
        Assert.Equal([("A", "C"), ("C", "D")], route.Sections.Select(section => (section.Source, section.Target)));
    }

    [Fact]
    public void Units_beyond_32_bits_get_their_wavelengths_as_ranges()
    {
        var design = Sketch.Of("AB BC", "AC:1000000000000 AB:5", "ABC").Solve();
        Assert.Equal(1_000_000_000_005, design.Cost);
        Assert.Equal(
            [new(1, 1_000_000_000_000), new(1_000_000_000_001, 5)],
            design.Routes.SelectMany(route => route.Sections[0].Wavelengths)
        );
    }
}
