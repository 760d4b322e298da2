using Lineweave.Mapping;

namespace Lineweave.Core.Tests;

/// <summary>Random mixes of limits, installed lines, given routes and loose parts, against brute force.</summary>
public class LimitsTests
{
    private static readonly Gen<ProblemSpec> Roomy = Problems.Networks().Constrained();
    private static readonly Gen<ProblemSpec> Scarce = Problems.Networks(5, 7).Constrained(capacity: true);

    [Theory]
    [InlineData(Algorithm.Auto)]
    [InlineData(Algorithm.Tree)]
    [InlineData(Algorithm.ShortestPath)]
    public void Whatever_has_a_path_within_reach_is_carried_and_no_bound_passes_the_optimum(Algorithm algorithm) =>
        Roomy.Holds(1000, problem => IsSound(problem, problem.Solve(algorithm)));

    [Fact]
    public void A_solver_that_forgets_the_reach_is_noticed() => Roomy.Fails(1000, problem =>
        {
            var withoutReach = problem with { Limits = problem.Limits with { ReachKm = null } };
            IsSound(problem, withoutReach.Solve());
        });

    [Theory]
    [InlineData(Algorithm.Auto)]
    [InlineData(Algorithm.Tree)]
    [InlineData(Algorithm.ShortestPath)]
    public void Scarce_fibres_are_never_overfilled_and_no_false_claim_is_made(Algorithm algorithm) =>
        Scarce.Holds(700, problem =>
        {
            var design = problem.Solve(algorithm);
            var optimum = BruteForce.Optimum(problem);
            var found = (design.Summary!.UnservedUnits, design.Cost);

            Assert.Empty(Verifier.Verify(Problem.From(problem), design).Violations);
            Assert.True(found.CompareTo(optimum) >= 0);
            if (design.Optimal)
            {
                Assert.Equal(optimum, found);
            }

            var carried = WithOnlyWhatIsCarried(problem, design);
            Assert.InRange(design.LowerBound, 0, BruteForce.Optimum(carried).Cost);

            var uncapped = problem with { Limits = problem.Limits with { WavelengthsPerFiber = null } };
            var unreachable = design.Unserved.Where(entry => entry.Reason != "capacity");
            Assert.Equal(BruteForce.Optimum(uncapped).Unserved, unreachable.Sum(entry => entry.Units));
        });

    [Fact]
    public void Scarce_fibres_carry_as_many_units_as_they_can() =>
        Scarce.Holds(700, problem =>
            Assert.Equal(BruteForce.Optimum(problem).Unserved, problem.Solve().Summary!.UnservedUnits)
        );

    [Theory]
    [InlineData(Algorithm.CutParen)]
    [InlineData(Algorithm.OptimalCut)]
    [InlineData(Algorithm.GreedySwap)]
    public void The_algorithms_for_given_routes_honour_every_limit(Algorithm algorithm) =>
        Problems.Networks().Constrained().Routed().Holds(600, problem => IsSound(problem, problem.Solve(algorithm)));

    [Fact]
    public void Installed_lines_and_given_routes_are_kept_exactly() => Roomy.Holds(500, problem =>
        {
            var design = problem.Solve();
            Assert.Subset(design.ToMessage().LineSystems.ToHashSet(), problem.ToMessage().LineSystems.ToHashSet());
            Assert.All(design.Routes, route =>
            {
                var demand = problem.Demands.Single(demand => demand.Id == route.Demand);
                if (demand.Route is not null)
                {
                    Assert.Equal(demand.Route, route.Sections.SelectMany(section => section.Links));
                }
            });
        });

    [Fact]
    public void A_given_route_is_regenerated_where_the_reach_runs_out()
    {
        var design = Sketch.Of("AB:400 BC:400 CD:400", "ABCD:2", limits: new Limits(ReachKm: 800)).Solve();
        Assert.Equal((4, 2, true), (design.Cost, design.Materials!.Total.Regenerators, design.Optimal));
    }

    [Fact]
    public void A_demand_is_split_when_one_route_cannot_hold_it()
    {
        var design = Sketch.Of("AB BD AC:2 CD:2", "AD:5", limits: new Limits(WavelengthsPerFiber: 3)).Solve();
        var routes = design.Routes.Select(route => (route.Units, route.LengthKm, route.DetourKm));
        Assert.Equal([(3L, 2.0, 0.0), (2L, 4.0, 2.0)], routes.OrderBy(route => route.LengthKm));
        Assert.Equal((5, true), (design.Cost, design.Optimal));
    }

    [Fact]
    public void Shortest_path_accepts_no_detour() =>
        Problems
            .Networks()
            .Holds(300, problem =>
                Assert.All(problem.Solve(Algorithm.ShortestPath).Routes, route => Assert.Equal(0, route.DetourKm))
            );

    private static void IsSound(ProblemSpec problem, Design design)
    {
        var optimum = BruteForce.Optimum(problem);
        Assert.Empty(Verifier.Verify(Problem.From(problem), design).Violations);
        Assert.Equal(optimum.Unserved, design.Summary!.UnservedUnits);
        Assert.InRange(optimum.Cost, design.LowerBound, design.Cost);
        Assert.Equal(design.LowerBound == design.Cost, design.Optimal);
    }

    private static ProblemSpec WithOnlyWhatIsCarried(ProblemSpec problem, Design design)
    {
        var carried = problem.Demands.Select(demand => demand with { Units = CarriedUnits(demand) });
        return problem with { Demands = [.. carried] };

        long CarriedUnits(Demand demand) =>
            design.Routes.Where(route => route.Demand == demand.Id).Sum(route => route.Units);
    }
}
