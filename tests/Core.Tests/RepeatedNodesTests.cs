using Lineweave.Core.Methods.Counting;
using Lineweave.Core.Methods.Trees;

namespace Lineweave.Core.Tests;

public class RepeatedNodesTests
{
    private static readonly SolveOptions Repeating = new() { AllowRepeatedNodes = true };

    private static readonly Gen<ProblemSpec> TwoTrees = Gen.Select(
        Gen.Int[2, 40],
        Gen.Int[0, 3],
        Gen.Int,
        WithTwoTrees
    );

    [Fact]
    public void Two_disjoint_spanning_trees_give_a_line_of_cost_K() => TwoTrees.Holds(2000, problem =>
        {
            var instance = Problem.From(problem).Instance;
            var line = SpanningLine.Build(instance)!;
            Assert.Equal(instance.Units, InducedSolution.Of("", instance, line).Score.Cost);
            Assert.Equal(instance.Units, problem.Solve(Repeating).Cost);
        });

    [Fact]
    public void A_tree_in_its_place_would_be_noticed() =>
        TwoTrees.Fails(2000, problem =>
            Assert.Equal(problem.Demands.Sum(demand => demand.Units), problem.Solve(Algorithm.Tree).Cost)
        );

    [Fact]
    public void A_network_without_them_has_no_spanning_line() =>
        Assert.Null(SpanningLine.Build(Problem.From(Sketch.Of("AB AB2 AB3 BC")).Instance));

    [Fact]
    public void It_is_off_by_default_and_a_design_made_with_it_says_so()
    {
        var figure5 = Sketch.Of("AB BC CF FE ED DC CG EH", "FEDCG:10 ABCFE:10 HEFC:9");
        var repeating = figure5.Solve(Repeating);

        Assert.Equal((39, 38, true), (figure5.Solve().Cost, repeating.Cost, repeating.RepeatedNodesAllowed));
        var undeclared = repeating with { RepeatedNodesAllowed = false };
        var verdict = Verifier.Verify(Problem.From(figure5), undeclared);
        Assert.Equal("IMPROPER_LINE", Assert.Single(verdict.Violations).Reason);
    }

    [Fact]
    public void Under_limits_it_is_valid_and_its_bound_holds_for_proper_lines_too() =>
        Problems
            .Networks()
            .Constrained()
            .Holds(1000, problem =>
                Assert.InRange(problem.Solve(Repeating).LowerBound, 0, BruteForce.Optimum(problem).Cost)
            );

    /// <summary>
    /// Two random spanning trees and a few more links, shuffled so that the trees have to be found again.
    /// </summary>
    private static ProblemSpec WithTwoTrees(int size, int extraLinks, int seed)
    {
        var random = new Random(seed);
        var first = DrawTree(size, random);
        var second = DrawTree(size, random);
        var extra = DrawTree(size, random).Take(extraLinks);
        var pairs = first.Concat(second).Concat(extra).OrderBy(_ => random.Next());
        return new ProblemSpec
        {
            Nodes = [.. Enumerable.Range(0, size).Select(i => new Node($"{i}"))],
            Links = [.. pairs.Select((pair, i) => new Link($"l{i}", $"{pair.Child}", $"{pair.Parent}"))],
            Demands =
            [
                .. Enumerable.Range(1, size - 1).Select(i => new Demand($"d{i}", $"{random.Next(i)}", $"{i}", i)),
            ],
        };
    }

    private static List<(int Child, int Parent)> DrawTree(int size, Random random)
    {
        var order = Enumerable.Range(0, size).OrderBy(_ => random.Next()).ToArray();
        var tree = new List<(int Child, int Parent)>();
        for (var i = 1; i < size; i++)
        {
            var parent = order[random.Next(i)];
            tree.Add((order[i], parent));
        }

        return tree;
    }
}
