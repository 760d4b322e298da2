using Lineweave.Core.Methods.Decomposition;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Tests;

public class GivenRoutesTests
{
    private const int Cases = 3000;

    private static readonly Gen<ProblemSpec> AnyDegree = Problems.Networks(6, 9).Routed();
    private static readonly Gen<ProblemSpec> DegreeThree = Problems.Networks(7, 12, mostDegree: 3).Routed();
    private static readonly ProblemSpec Figure5 = Sketch.Of("AB BC CF FE ED DC CG EH", "FEDCG:10 ABCFE:10 HEFC:9");

    [Fact]
    public void Every_algorithm_is_valid_and_its_bound_is_true() => AnyDegree.Holds(Cases, problem =>
        {
            var optimum = BruteForce.Optimum(problem).Cost;
            Assert.All([Algorithm.CutParen, Algorithm.OptimalCut, Algorithm.GreedySwap, Algorithm.Tree], algorithm =>
            {
                var design = problem.Solve(algorithm);
                Assert.InRange(optimum, design.LowerBound, design.Cost);
            });
        });

    [Fact]
    public void Max_Thru_taken_as_a_design_would_be_noticed() =>
        AnyDegree.Fails(Cases, problem => Assert.True(BruteForce.Optimum(problem).Cost <= MaxThruCostOf(problem)));

    [Fact]
    public void The_exact_decomposition_is_the_proven_optimum_at_any_degree() =>
        AnyDegree.Holds(Cases, problem => IsProvenOptimum(problem, problem.Solve()));

    [Fact]
    public void Stopping_at_the_optimal_cut_would_be_noticed() =>
        AnyDegree.Fails(Cases, problem => IsProvenOptimum(problem, problem.Solve(Algorithm.OptimalCut)));

    [Fact]
    public void Greedy_Swap_is_the_proven_optimum_up_to_degree_3() =>
        DegreeThree.Holds(Cases, problem => IsProvenOptimum(problem, problem.Solve(Algorithm.GreedySwap)));

    [Fact]
    public void Greedy_Swap_with_the_sign_as_printed_would_be_noticed()
    {
        DegreeThree.Fails(Cases, problem =>
            Assert.Equal(BruteForce.Optimum(problem).Cost, CostOf(problem, SwapWithWrongSign))
        );

        static Joins SwapWithWrongSign(Instance instance, Joins maxThru, ThroughTraffic traffic)
        {
            var negated = traffic.Turns.ToDictionary(entry => entry.Turn, entry => -entry.Units);
            return GreedySwap.Apply(instance, maxThru, new ThroughTraffic(0, negated));
        }
    }

    [Fact]
    public void The_optimal_cut_is_the_best_way_to_cut_Max_Thru() =>
        AnyDegree.Holds(Cases, problem => IsBestCut(problem, OptimalCut.Apply));

    [Fact]
    public void Cut_Paren_in_its_place_would_be_noticed() =>
        AnyDegree.Fails(Cases, problem => IsBestCut(problem, CutParen.Apply));

    [Fact]
    public void Cut_Paren_is_proper_by_itself_and_within_twice_Max_Thru() =>
        AnyDegree.Holds(Cases, problem => IsWithinTwice(problem, CutParen.Apply));

    [Fact]
    public void Cutting_everywhere_would_be_noticed() =>
        AnyDegree.Fails(Cases, problem => IsWithinTwice(problem, (instance, _, _) => instance.InstalledJoins()));

    [Fact]
    public void Figure_5_has_bound_38_optimal_cut_48_and_optimum_39()
    {
        var cut = Figure5.Solve(Algorithm.OptimalCut);
        var best = Figure5.Solve();

        Assert.Equal(
            (38, 48, "At most 1.264 times the optimum. Proof: Max Thru (Lemma 1)."),
            (cut.LowerBound, cut.Cost, cut.Guarantee)
        );
        Assert.Equal(
            (39, "exact", "Optimal. Proof: the integer program for given routes."),
            (best.Cost, best.Algorithm, best.Guarantee)
        );
        Assert.Equal(
            [("exact", 39L), ("greedy-swap", 48), ("optimal-cut", 48), ("cut-paren", 48)],
            best.Candidates.Select(each => (each.Algorithm, each.Cost))
        );
    }

    [Fact]
    public void A_loop_is_opened_where_it_spares_the_heavy_route()
    {
        var seam = Sketch.Of("BA AX XC CD DX XE EB", "DXEBA:100 BAX AXC XCD CDX");
        Assert.Equal(105, seam.Solve(Algorithm.CutParen).Cost);
        Assert.Equal(105, seam.Solve(Algorithm.OptimalCut).Cost);
        Assert.Equal(105, seam.Solve().Cost);
    }

    [Fact]
    public void Greedy_Swap_may_end_a_line_on_a_node_that_it_passed()
    {
        var design = Sketch.Of("ZU UX XY YU", "UXY:5 XYU:5 YUX:3 ZUX:2").Solve(Algorithm.GreedySwap);
        var line = Assert.Single(design.LineSystems);
        Assert.Equal("ZUXYU", string.Concat(line.Nodes));
    }

    [Fact]
    public void An_algorithm_for_given_routes_names_the_demands_that_have_none()
    {
        var problem = Sketch.Of("AB BC", "ABC AC");
        var refusal = Assert.Throws<InvalidInputException>(() => problem.Solve(Algorithm.CutParen));
        Assert.Equal(
            "options.algorithm: 'cut-paren' does not apply: "
                + "it needs a route for every demand, and there is none for 'AC'.",
            refusal.Message
        );
    }

    private static void IsProvenOptimum(ProblemSpec problem, Design design) =>
        Assert.Equal((BruteForce.Optimum(problem).Cost, true), (design.Cost, design.Optimal));

    private static void IsWithinTwice(ProblemSpec problem, Func<Instance, Joins, ThroughTraffic, Joins> cut)
    {
        var cost = CostOf(problem, (instance, maxThru, traffic) =>
        {
            var joins = cut(instance, maxThru, traffic);

            // Not an assertion, so that a test for a broken algorithm cannot pass on it.
            if (!IsProper(instance, joins))
            {
                throw new InvalidOperationException("improper");
            }

            return joins;
        });
        Assert.InRange(cost, 0, 2 * MaxThruCostOf(problem));
    }

    private static void IsBestCut(ProblemSpec problem, Func<Instance, Joins, ThroughTraffic, Joins> cut) =>
        Assert.Equal(CostOf(problem, BestOfAllCuts), CostOf(problem, cut));

    private static Joins BestOfAllCuts(Instance instance, Joins maxThru, ThroughTraffic traffic)
    {
        var properCuts = AllCuts(maxThru).Where(joins => IsProper(instance, joins));
        return properCuts.MinBy(traffic.CostUnder)!;
    }

    private static IEnumerable<Joins> AllCuts(Joins whole)
    {
        var turns = whole.Turns.ToList();
        for (var subset = 0; subset < 1 << turns.Count; subset++)
        {
            var joins = whole.Clone();
            foreach (var (bit, turn) in turns.Index())
            {
                if ((subset & (1 << bit)) != 0)
                {
                    joins.Cut(turn.A);
                }
            }

            yield return joins;
        }
    }

    private static bool IsProper(Instance instance, Joins joins)
    {
        foreach (var trail in joins.Trails())
        {
            var passesOfNodes = trail.Path.Skip(1).CountBy(instance.Network.NodeAt);
            if (trail.IsLoop || passesOfNodes.Any(passes => passes.Value > 1))
            {
                return false;
            }
        }

        return true;
    }

    private static long MaxThruCostOf(ProblemSpec problem) => CostOf(problem, (_, maxThru, _) => maxThru);

    private static long CostOf(ProblemSpec problem, Func<Instance, Joins, ThroughTraffic, Joins> afterMaxThru)
    {
        var instance = Problem.From(problem).Instance;
        var traffic = ThroughTraffic.Of(Flow.Given(instance));
        var maxThru = MaxThru.Configure(instance, traffic);
        var joins = afterMaxThru(instance, maxThru, traffic);
        return traffic.CostUnder(joins);
    }
}
