using Lineweave.Core.Methods.Counting;
using Lineweave.Core.Methods.Exact;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Tests;

/// <summary>The trees are searched here with no design to start from, so a bound that cuts too much shows.</summary>
public class ExactSearchTests
{
    /// <summary>An allowance within which any of these searches finishes.</summary>
    private const double AmpleSeconds = 100;

    /// <summary>An allowance so short that a search has to hand its open branches on.</summary>
    private const double ScantSeconds = 1e-5;

    private static readonly Gen<RingCase> Rings = RingCase.Any(
        mostCore: 7,
        mostDemands: 9,
        mostUnits: 9,
        shuffles: Gen.Int
    );

    // Each limit is left out about half of the time.
    private static readonly Gen<ProblemSpec> LineLimitsOnly = Gen.Select(
        Problems.Networks(8, 9, 4),
        Gen.Int[4, 30],
        Gen.Int[2, 12],
        (problem, km, links) =>
        {
            var limits = new Limits(MaxLineKm: km > 15 ? null : km, MaxLineLinks: links > 6 ? null : links);
            return AllPairs(problem) with { Limits = limits };
        }
    );

    private static readonly Gen<ProblemSpec> AnyLimits = Problems.Networks().Constrained();

    [Fact]
    public void It_finds_the_optimum_under_any_mix_of_limits() =>
        AnyLimits.Holds(2000, problem => FindsOptimum(problem, DecisionTree.For));

    [Fact]
    public void It_finds_the_optimum_where_only_the_nodes_of_a_line_matter() =>
        LineLimitsOnly.Holds(600, problem => FindsOptimum(problem, DecisionTree.For));

    [Fact]
    public void Wide_node_sets_find_it_too() =>
        AnyLimits.Holds(300, problem => FindsOptimum(problem, instance => new LineTree<UInt128>(instance)));

    [Fact]
    public void A_tree_that_forgets_the_line_limit_is_noticed()
    {
        AnyLimits.Fails(2000, problem => FindsOptimum(problem, ForgetfulTree));

        static IDecisionTree ForgetfulTree(Instance instance) =>
            DecisionTree.For(instance.With(limits: instance.Limits with { MaxLineLinks = null }));
    }

    [Fact]
    public void It_finds_the_optimum_of_a_ring()
    {
        Rings.Holds(500, ring =>
        {
            var instance = Problem.From(ring.Problem).Instance;
            Assert.Equal(ring.Optimum(), Search(instance, RingTreeFor, ScantSeconds));
        });

        static IDecisionTree RingTreeFor(Instance instance) => Assert.IsType<RingTree>(DecisionTree.For(instance));
    }

    [Fact]
    public void Branches_handed_from_one_subproblem_to_the_next_lose_nothing() =>
        Problems
            .Networks(9, 12, 4)
            .Select(AllPairs)
            .Holds(40, problem =>
            {
                var instance = Problem.From(problem with { Limits = new Limits(ReachKm: 7) }).Instance;
                var inOneGo = Search(instance, DecisionTree.For, AmpleSeconds);
                var handedOn = Search(instance, DecisionTree.For, ScantSeconds);
                Assert.Equal(inOneGo, handedOn);
            });

    [Fact]
    public void The_planner_proves_a_small_problem_and_stops_long_before_its_time_limit()
    {
        var problem = Grids.Of(14, demands: 60, new Limits(ReachKm: 8));
        var design = problem.Solve(new SolveOptions { TimeLimit = TimeSpan.FromDays(1) }, threads: 2);
        Assert.Equal("Optimal. Proof: branch and bound.", design.Guarantee);
    }

    [Fact]
    public void A_network_that_is_too_large_is_refused_by_name()
    {
        var problem = Grids.Of(129, demands: 1, new Limits());
        var refusal = Assert.Throws<InvalidInputException>(() => problem.Solve(Algorithm.Exact));
        Assert.Equal(
            "'exact' does not apply: it chooses both routes and line systems only on rings "
                + "and on networks of up to 128 nodes; use 'search'.",
            Assert.Single(refusal.Faults).Message
        );
    }

    private static ProblemSpec AllPairs(ProblemSpec problem)
    {
        var demands = new List<Demand>();
        for (var i = 0; i < problem.Nodes.Count; i++)
        {
            for (var j = 0; j < i; j++)
            {
                var source = problem.Nodes[i].Id;
                var target = problem.Nodes[j].Id;
                var units = 1 + (i * j % 3);
                demands.Add(new Demand($"{source}{target}", source, target, units));
            }
        }

        return problem with
        {
            Demands = demands,
        };
    }

    private static void FindsOptimum(ProblemSpec problem, Func<Instance, IDecisionTree> treeFor)
    {
        var instance = Problem.From(problem).Instance;
        Assert.Equal(BruteForce.Optimum(problem).Cost, Search(instance, treeFor, AmpleSeconds));
    }

    private static long Search(Instance instance, Func<Instance, IDecisionTree> treeFor, double seconds)
    {
        var found = new Exploration([new Branch([], 0)], long.MaxValue, 0);
        while (found.Open.Count > 0)
        {
            var meter = new Meter(new Allowance(seconds, IsTimed: false), TimeProvider.System, CancellationToken.None);
            var search = new BranchAndBound(treeFor(instance), found.Cutoff, meter);
            found = search.Explore(found.Open, new Dice(1));
            if (search.Best is { } joins)
            {
                Assert.Equal(found.Cutoff, InducedSolution.Of("", instance, joins).Score.Cost);
            }
        }

        return found.Cutoff;
    }
}
