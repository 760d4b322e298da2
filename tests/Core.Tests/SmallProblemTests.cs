using Lineweave.Core.Methods.Integer;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Planning;
using Lineweave.Core.Planning.Building;
using Lineweave.Core.Planning.Jobs;
using Lineweave.Core.Planning.Subproblems;
using Lineweave.Mapping;

namespace Lineweave.Core.Tests;

/// <summary>Small problems reach the optimum that enumeration finds, and prove it.</summary>
public class SmallProblemTests
{
    private const double PriceSlack = 1e-6;

    private const int Cases = 12;

    /// <summary>Link AB holds either demand, and AC needs a regenerator.</summary>
    private static readonly ProblemSpec Crowded = Sketch.Of(
        "AB:60 BC:60",
        "AC:2 AB:2",
        limits: new Limits(ReachKm: 100, WavelengthsPerFiber: 2)
    );

    [Fact]
    public void With_full_fibres() => HoldAgainst(CrowdedProblems.Plain, BruteForce.Best);

    [Fact]
    public void With_protection() => HoldAgainst(CrowdedProblems.Protected, BruteForce.Best);

    [Fact]
    public void With_live_wavelengths() => HoldAgainst(CrowdedProblems.Live, LiveBruteForce.Best);

    [Fact]
    public void With_prices() => ForEach(CrowdedProblems.Priced, (problem, design) =>
        {
            var (unserved, unprotected, price) = PricedBruteForce.Best(problem);
            Assert.Equal((unserved, unprotected), (design.Summary!.UnservedUnits, design.Summary.UnprotectedUnits));
            Assert.Equal(price, Verifier.Verify(Problem.From(problem), design).Price!.Value, PriceSlack);
            Assert.InRange(design.PriceBound!.Value, 0, price + PriceSlack);
            Assert.True(design.Optimal);
        });

    [Fact]
    public void Rounds_sent_as_bytes_give_the_same_design_and_proof()
    {
        Func<int, ProblemSpec>[] kinds =
        [
            CrowdedProblems.Plain,
            CrowdedProblems.Protected,
            CrowdedProblems.Priced,
            CrowdedProblems.Live,
        ];
        foreach (var problem in kinds.SelectMany(draw => Enumerable.Range(0, 5).Select(draw)))
        {
            Assert.Equal(problem.Solve().ToMessage(), RunAsBytes(problem).ToMessage());
        }
    }

    [Fact]
    public void A_program_that_runs_out_of_work_claims_no_more_than_is_true()
    {
        foreach (var problem in Enumerable.Range(0, 10).Select(CrowdedProblems.Plain))
        {
            var (job, plan) = WithoutBypass(problem);
            var optimum = BruteForce.Best(problem);
            foreach (var seconds in (double[])[0, 0.002, 0.01, 0.02])
            {
                var work = new SolveWhole(plan.Best!, new Allowance(seconds, IsTimed: false));
                var outcome = work.Run(new Workbench(job.Instance, TimeProvider.System, CancellationToken.None));

                var floor = outcome.Bound.Floor;
                Assert.False(floor is not null && optimum.Beats(new(floor.BlockedUnits, 0, floor.Cost)));
                Promises.AssertKept(problem, DesignBuilder.Build(job, plan.With(outcome)));
            }
        }
    }

    [Fact]
    public void The_proof_covers_designs_that_leave_out_other_units()
    {
        var design = Crowded.Solve();

        Assert.Equal(("AC", 2, true), (Assert.Single(design.Unserved).Demand, design.Cost, design.Optimal));
        Assert.StartsWith("No design carries more. Among all that carry as many units: optimal.", design.Guarantee);
    }

    [Fact]
    public void Without_that_proof_the_guarantee_is_for_the_units_carried()
    {
        var design = Crowded.Solve(Algorithm.Search);

        Assert.False(design.Optimal);
        Assert.StartsWith("It is not proven that no design carries more. For the units carried:", design.Guarantee);
    }

    [Fact]
    public void Trillions_of_units_are_counted_to_the_last_one()
    {
        const long Capacity = 999_999_999_999;
        var problem = Sketch.Of(
            "AB:60 BC:60 CA:90",
            "AC:1000000000000 AB:1000000000000",
            limits: new Limits(ReachKm: 100, WavelengthsPerFiber: Capacity)
        );

        var design = problem.Solve();

        Assert.Equal((new Figures(2, 0, 2 * Capacity), true), (Figures.Of(design), design.Optimal));
    }

    [Fact]
    public void A_line_takes_no_link_twice_and_passes_a_node_twice_only_where_that_is_allowed()
    {
        var bowTie = Problem.From(Sketch.Of("AB BC CA CD DE EC", "AD")).Instance;

        Assert.Equal(0, Choices.Within(bowTie, SolveWhole.MostSize)!.Lines.Count(PassesNodeTwice));
        var repeating = Choices.Within(bowTie.With(allowRepeatedNodes: true), SolveWhole.MostSize)!.Lines;
        Assert.Contains(repeating, PassesNodeTwice);
        Assert.All(repeating, line => Assert.Distinct(line.Select(end => end / 2)));

        bool PassesNodeTwice(int[] line) => line[1..].DistinctBy(bowTie.Network.NodeAt).Count() < line.Length - 1;
    }

    private static void HoldAgainst(Func<int, ProblemSpec> draw, Func<ProblemSpec, Figures> enumerate) =>
        ForEach(draw, (problem, design) =>
        {
            var optimum = enumerate(problem);
            Assert.Equal(optimum, Figures.Of(design));
            Assert.Equal((optimum.Cost, true), (design.LowerBound, design.Optimal));
            Assert.All(design.Unprotected, entry => Assert.True(entry.Proven, entry.Detail));
        });

    private static void ForEach(Func<int, ProblemSpec> draw, Action<ProblemSpec, Design> check)
    {
        var proofs = new List<string>();
        foreach (var problem in Enumerable.Range(0, Cases).Select(draw))
        {
            var error = Record.Exception(() =>
            {
                var design = problem.Solve();
                Promises.AssertKept(problem, design);
                check(problem, design);
                proofs.Add(design.Guarantee);
            });

            Assert.True(error is null, $"{error}\non {Seeded.Print(problem)}");
        }

        Assert.Contains(proofs, proof => proof.Contains("integer program over", StringComparison.Ordinal));
    }

    /// <summary>A poor start, which leaves the program much to do.</summary>
    private static (Job Job, Plan Plan) WithoutBypass(ProblemSpec problem)
    {
        var job = new Job(Problem.From(problem), new SolveOptions());
        var bench = new Workbench(job.Instance, TimeProvider.System, CancellationToken.None);
        var routed = new RouteWithinCapacity("no-bypass", job.Instance.InstalledJoins()).Run(bench);
        return (job, Planner.Start(job, new Pace(TimeSpan.Zero, Slots: 1)).Plan.With(routed));
    }

    private static Design RunAsBytes(ProblemSpec problem)
    {
        var planner = JobPlanner.For(problem.ToMessage(), null);
        var solver = new WorkSolver(TimeProvider.System);
        var round = planner.Start(slots: 1);
        while (round.Work.Count > 0)
        {
            var outcomes = round.Work.Select(work => solver.Solve(planner.Instance, work.Subproblem, default));
            round = planner.Advance(round.Plan, [.. outcomes], TimeSpan.Zero, slots: 1);
        }

        return planner.Finish(round.Plan);
    }
}
