using Google.Protobuf;
using Lineweave.Mapping;

namespace Lineweave.Core.Tests;

public class PlannerTests
{
    private static readonly ProblemSpec Mesh = Sketch.Of(
        "AB:3 BC:2 CD:4 DA:2 AE:1 EC:5 EB:2 DF:1 FC:2",
        "AC:4 BD:3 EF:2 AF BF:2 ED",
        limits: new Limits(ReachKm: 7)
    );

    [Fact]
    public void Rounds_sent_as_bytes_give_the_design_that_threads_give() =>
        Problems
            .Networks(9, 14)
            .Constrained()
            .Holds(200, problem =>
            {
                var onThreads = problem.Solve(new SolveOptions(), threads: 3);
                var asBytes = RunAsBytes(problem, (_, outcome) => outcome);
                Assert.Equal(onThreads.ToMessage(), asBytes.ToMessage());
            });

    [Fact]
    public void Branches_of_the_relaxation_are_shared_out_as_bytes_and_raise_the_bound()
    {
        var problem = Grids.Of(20, demands: 150, new Limits(ReachKm: 12) { MaxStretch = 1.3 });
        var options = new SolveOptions { Effort = 24 };
        var frontiers = 0;

        var asBytes = RunAsBytes(problem, CountFrontiers, options);

        Assert.Equal(problem.Solve(options, threads: 2).ToMessage(), asBytes.ToMessage());
        Assert.InRange(frontiers, 2, int.MaxValue);
        Assert.Contains("branch and bound on a Lagrangian relaxation", asBytes.Guarantee);

        ByteString CountFrontiers(WorkerKind worker, ByteString outcome)
        {
            frontiers += Packing.Unpack(Queue.V1.Outcome.Parser, outcome).Frontier is null ? 0 : 1;
            return outcome;
        }
    }

    [Fact]
    public void A_subproblem_that_is_set_aside_leaves_a_valid_design_that_says_so()
    {
        var design = RunAsBytes(Mesh, (worker, outcome) => worker == WorkerKind.Decomposition ? null : outcome);

        Assert.Empty(Verifier.Verify(Problem.From(Mesh), design).Violations);
        Assert.False(design.Optimal);
        Assert.Matches(@"^\d+ subproblems? kept failing and had to be set aside\.", Assert.Single(design.Warnings));
    }

    [Fact]
    public void A_job_that_is_stopped_before_it_starts_still_has_a_valid_design()
    {
        var design = Designer.Solve(Problem.From(Mesh), stop: new CancellationToken(canceled: true));
        Assert.Equal(("no-bypass", 26, 13), (design.Algorithm, design.Cost, design.LowerBound));
    }

    [Fact]
    public void A_problem_without_demands_costs_nothing()
    {
        var design = Sketch.Of("AB BC").Solve();
        Assert.Equal((0, true), (design.Cost, design.Optimal));
    }

    [Fact]
    public void Faults_of_the_problem_and_of_the_options_come_together()
    {
        var refusal = Assert.Throws<InvalidInputException>(() =>
            JobPlanner.For(null, new V1.SolveOptions { Effort = 0 })
        );
        Assert.Equal(["network.nodes", "options.effort"], refusal.Faults.Select(fault => fault.Field));
    }

    [Fact]
    public void Each_algorithm_has_the_message_value_of_the_same_name() =>
        Assert.All(Enum.GetValues<Algorithm>(), algorithm =>
        {
            var message = new SolveOptions { Algorithm = algorithm }.ToMessage();
            Assert.Equal($"{algorithm}", $"{message.Algorithm}");
        });

    private static Design RunAsBytes(
        ProblemSpec problem,
        Func<WorkerKind, ByteString, ByteString?> deliver,
        SolveOptions? options = null
    )
    {
        var planner = JobPlanner.For(problem.ToMessage(), options?.ToMessage());
        var solver = new WorkSolver(TimeProvider.System);
        var round = planner.Start(slots: 5);
        while (round.Work.Count > 0)
        {
            var outcomes = new List<ByteString?>();
            foreach (var work in round.Work)
            {
                var outcome = solver.Solve(planner.Instance, work.Subproblem, CancellationToken.None);
                outcomes.Add(deliver(work.Worker, outcome));
            }

            round = planner.Advance(round.Plan, outcomes, TimeSpan.FromSeconds(round.Round), slots: 5);
        }

        return planner.Finish(round.Plan);
    }
}
