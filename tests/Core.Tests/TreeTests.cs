using Lineweave.Core.Methods.Trees;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Tests;

public class TreeTests
{
    // A comb is the worst case for a wrong choice of child: a spine, and short teeth along it.
    private static readonly Gen<ProblemSpec> DeepTrees =
        from size in Gen.Int[4, 120]
        from stepsBack in Gen.Int[1, 3].Array[size]
        from pairs in Problems.Pairs(size).Array[1, 12]
        let links = Enumerable
            .Range(1, size - 1)
            .Select(i => new Link($"l{i}", $"{Math.Max(0, i - stepsBack[i])}", $"{i}"))
        select new ProblemSpec
        {
            Nodes = [.. Enumerable.Range(0, size).Select(i => new Node($"{i}"))],
            Links = [.. links],
            Demands = [.. pairs.Select((pair, i) => new Demand($"d{i}", $"{pair.A}", $"{pair.B}"))],
        };

    [Fact]
    public void Every_route_is_within_both_logarithmic_bounds() =>
        DeepTrees.Holds(2000, problem => IsLogarithmic(problem, HeavyPathTree.Build));

    [Fact]
    public void Following_the_first_child_rather_than_the_heaviest_would_be_noticed() =>
        DeepTrees.Fails(2000, problem =>
            IsLogarithmic(problem, (instance, root, _) =>
                HeavyPathTree.Build(instance.With(requests: []), root, TreeWeight.Demand)
            )
        );

    [Fact]
    public void The_tree_is_valid_and_its_bound_is_true_on_any_network() =>
        Problems
            .Networks()
            .Holds(2000, problem =>
            {
                var design = problem.Solve(Algorithm.Tree);
                var optimum = BruteForce.Optimum(problem);
                Assert.Equal(optimum.Unserved, design.Summary!.UnservedUnits);
                Assert.InRange(optimum.Cost, design.LowerBound, design.Cost);
            });

    [Fact]
    public void On_a_tree_every_route_is_forced_so_the_optimum_is_proven() =>
        DeepTrees.Holds(300, problem => Assert.True(problem.Solve().Optimal));

    [Fact]
    public void Each_part_of_a_disconnected_network_gets_its_tree()
    {
        var design = Sketch.Of("AB BC CD EF FG", "AD EG").Solve(Algorithm.Tree);
        Assert.Equal(["ABCD", "EFG"], design.LineSystems.Select(line => string.Concat(line.Nodes)));
    }

    private static void IsLogarithmic(ProblemSpec problem, Func<Instance, int, TreeWeight, Joins> build)
    {
        var instance = Problem.From(problem).Instance;
        IsWithinBound(TreeWeight.Nodes, totalWeight: problem.Nodes.Count);
        IsWithinBound(TreeWeight.Demand, totalWeight: 2 * instance.Units);

        void IsWithinBound(TreeWeight weight, long totalWeight)
        {
            var joins = build(instance, 0, weight);
            var routes = InducedRoutes.For(instance, joins);
            var mostSections = routes.Max(flow => Sections.Count(instance, joins, flow.Path));
            Assert.InRange(mostSections, 1, 2 * Math.Log2(totalWeight));
        }
    }
}
