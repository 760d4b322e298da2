using Lineweave.Core.Methods.Counting;
using Lineweave.Core.Methods.Exact;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Tests;

/// <summary>The trees are searched here with no design to start from, so a bound that cuts too much shows.</summary>
public class ExactSearchTests
{
    private static readonly Gen<RingCase> Rings =
        from size in Gen.Int[3, 7]
        from demands in Gen.Select(Gen.Int[0, size - 1], Gen.Int[1, size - 1], Gen.Long[1, 9]).Array[1, 9]
        from shuffle in Gen.Int
        select new RingCase(
            size,
            [
                .. demands.Select(d =>
                    (
                        Math.Min(d.Item1, (d.Item1 + d.Item2) % size),
                        Math.Max(d.Item1, (d.Item1 + d.Item2) % size),
                        d.Item3
                    )
                ),
            ],
            shuffle
        );

    [Fact]
    public void It_finds_the_optimum_under_any_mix_of_limits() =>
        Problems.Networks().Constrained().Holds(2000, problem => FindsOptimum(problem, DecisionTree.For));

    [Fact]
    public void It_finds_the_optimum_where_only_the_nodes_of_a_line_matter() =>
        Gen.Select(Problems.Networks(8, 9, 4), Gen.Int[4, 30], Gen.Int[2, 12])
            .Holds(600, test =>
                FindsOptimum(
                    AllPairs(test.Item1) with
                    {
                        Limits = new Limits(
                            MaxLineKm: test.Item2 > 15 ? null : test.Item2,
                            MaxLineLinks: test.Item3 > 6 ? null : test.Item3
                        ),
                    },
                    DecisionTree.For
                )
            );

    [Fact]
    public void Wide_node_sets_find_it_too() =>
        Problems
            .Networks()
            .Constrained()
            .Holds(300, problem => FindsOptimum(problem, instance => new LineTree<UInt128>(instance)));

    [Fact]
    public void A_tree_that_forgets_the_line_limit_is_noticed() =>
        Problems
            .Networks()
            .Constrained()
            .Fails(2000, problem =>
                FindsOptimum(problem, instance =>
                    DecisionTree.For(instance.With(limits: instance.Limits with { MaxLineLinks = null }))
                )
            );

    [Fact]
    public void It_finds_the_optimum_of_a_ring() =>
        Rings.Holds(500, ring =>
            Assert.Equal(
                ring.Optimum(),
                Search(
                    Problem.From(ring.Problem).Instance,
                    instance => Assert.IsType<RingTree>(DecisionTree.For(instance)),
                    seconds: 1e-5
                )
            )
        );

    [Fact]
    public void Branches_handed_from_one_subproblem_to_the_next_lose_nothing() =>
        Problems
            .Networks(9, 12, 4)
            .Select(AllPairs)
            .Holds(40, problem =>
            {
                var instance = Problem.From(problem with { Limits = new Limits(ReachKm: 7) }).Instance;
                Assert.Equal(
                    Search(instance, DecisionTree.For, seconds: 100),
                    Search(instance, DecisionTree.For, seconds: 1e-5)
                );
            });

    [Fact]
    public void The_planner_proves_a_small_problem_and_stops_long_before_its_time_limit()
    {
        var design = Grids
            .Of(14, demands: 60, new Limits(ReachKm: 8))
            .Solve(new SolveOptions { TimeLimit = TimeSpan.FromDays(1) }, threads: 2);
        Assert.Equal("Optimal. Proof: branch and bound.", design.Guarantee);
    }

    [Fact]
    public void A_network_that_is_too_large_is_refused_by_name()
    {
        var refusal = Assert.Throws<InvalidInputException>(() =>
            Grids.Of(129, demands: 1, new Limits()).Solve(Algorithm.Exact)
        );
        Assert.Equal(
            "'exact' does not apply: it chooses both routes and line systems only on rings and on networks of up to 128 nodes; use 'search'.",
            Assert.Single(refusal.Faults).Message
        );
    }

    private static ProblemSpec AllPairs(ProblemSpec problem) =>
        problem with
        {
            Demands =
            [
                .. problem.Nodes.SelectMany(
                    (a, i) =>
                        problem.Nodes.Take(i).Select((b, j) => new Demand($"{a.Id}{b.Id}", a.Id, b.Id, 1 + (i * j % 3)))
                ),
            ],
        };

    private static void FindsOptimum(ProblemSpec problem, Func<Instance, IDecisionTree> treeFor) =>
        Assert.Equal(BruteForce.Optimum(problem).Cost, Search(Problem.From(problem).Instance, treeFor, seconds: 100));

    private static long Search(Instance instance, Func<Instance, IDecisionTree> treeFor, double seconds)
    {
        var found = new Exploration([new Branch([], 0)], long.MaxValue, 0);
        while (found.Open.Count > 0)
        {
            var meter = new Meter(new Allowance(seconds, IsTimed: false), TimeProvider.System, CancellationToken.None);
            var search = new BranchAndBound(treeFor(instance), found.Cutoff, meter);
            found = search.Explore(found.Open, new Dice(1));
            Assert.Equal(
                found.Cutoff,
                search.Best is { } joins ? InducedSolution.Of("", instance, joins).Score.Cost : found.Cutoff
            );
        }

        return found.Cutoff;
    }
}
