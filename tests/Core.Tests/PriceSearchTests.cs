namespace Lineweave.Core.Tests;

/// <summary>Designs under the price objective.</summary>
public class PriceSearchTests
{
    private static readonly Prices Usual = new(EndTerminal: 20, Oadm: 40, Transponder: 5, Regenerator: 8)
    {
        FiberKm = 1,
    };

    [Fact]
    public void Tiny_problems_reach_the_price_of_enumeration() => PricedProblems.Tiny.Holds(150, problem =>
        {
            var design = problem.Solve(new SolveOptions { Effort = 4 });
            var best = PricedBruteForce.Best(problem);

            Assert.Equal(
                (best.Unserved, best.Unprotected),
                (design.Summary!.UnservedUnits, design.Summary.UnprotectedUnits)
            );
            Assert.Equal(best.Price, design.Materials!.Total.Price!.Value, tolerance: 1e-6);
        });

    [Fact]
    public void With_every_other_field_it_carries_and_protects_what_the_sections_objective_does() =>
        Problems
            .Meshed(6, 9)
            .Constrained()
            .Protected()
            .Noisy()
            .Holds(100, problem =>
            {
                var bySections = problem.Solve(Algorithm.ShortestPath).Summary!;

                var design = Priced(problem, pairs: 2).Solve();

                Assert.Equal(
                    (bySections.UnservedUnits, bySections.UnprotectedUnits),
                    (design.Summary!.UnservedUnits, design.Summary.UnprotectedUnits)
                );
                Assert.InRange(
                    design.Materials!.Total.Price!.Value,
                    design.PriceBound!.Value - 1e-6,
                    design.Summary.ShortestPathPrice!.Value + 1e-6
                );
            });

    [Fact]
    public void A_link_that_is_not_worth_its_price_stays_dark()
    {
        var design = Priced(Sketch.Of("AB BC CA:50", "AB BC AC"), pairs: 1).Solve();

        Assert.Equal(["AB", "BC"], Assert.Single(design.LineSystems).Links.Order());
        Assert.Equal(40 + 40 + 2 + 30, design.Materials!.Total.Price);
    }

    [Fact]
    public void A_busy_link_lights_a_second_pair_and_what_passes_all_of_them_is_unserved()
    {
        var problem = Priced(Sketch.Of("AB", "AB:7", limits: new Limits(WavelengthsPerFiber: 3)), pairs: 2);

        var design = problem.Solve();

        Assert.Equal(2, design.LineSystems.Count);
        Assert.Equal((6, 3), (design.Summary!.CarriedUnits, design.Summary.PeakWavelengths));
        Assert.Equal(["AB"], Assert.Single(design.Unserved).Links);
    }

    [Fact]
    public void A_second_pair_of_the_same_link_is_no_backup()
    {
        var problem = Priced(Sketch.Of("AB", "AB"), pairs: 2);

        var design = (problem with { Demands = [problem.Demands[0] with { Protection = Protection.Link }] }).Solve();

        Assert.Equal("bridge", Assert.Single(design.Unprotected).Reason);
    }

    [Fact]
    public void A_job_that_is_stopped_at_once_still_carries_everything()
    {
        var problem = Problem.From(
            Priced(Sketch.Of("AB BC CA", "AB:5 AC", limits: new Limits(WavelengthsPerFiber: 2)), pairs: 2)
        );

        var design = Designer.Solve(problem, stop: new CancellationToken(canceled: true));

        Assert.Equal(6, design.Summary!.CarriedUnits);
    }

    [Fact]
    public void An_algorithm_that_knows_no_prices_says_so()
    {
        var refusal = Assert.Throws<InvalidInputException>(() =>
            Priced(Sketch.Of("AB", "AB"), pairs: 1).Solve(Algorithm.Tree)
        );

        Assert.Contains("knows no prices", Assert.Single(refusal.Faults).Message, StringComparison.Ordinal);
    }

    private static ProblemSpec Priced(ProblemSpec problem, int pairs) =>
        problem with
        {
            Objective = Objective.Price,
            Prices = Usual,
            Links = [.. problem.Links.Select(link => link with { FiberPairs = pairs })],
        };
}
