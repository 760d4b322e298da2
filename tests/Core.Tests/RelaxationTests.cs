using Lineweave.Core.Methods.Bounds;
using Lineweave.Core.Methods.Counting;
using Lineweave.Core.Methods.Decomposition;
using Lineweave.Core.Methods.Relaxations;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;
using Rules = Lineweave.Core.Methods.Relaxations.PathRules;

namespace Lineweave.Core.Tests;

public sealed class RelaxationTests
{
    /// <summary>A cutoff at the optimum would hide a bound that passes it.</summary>
    private const long AboveOptimum = 5;

    private static readonly Gen<ProblemSpec> Busy =
        from problem in Problems.Networks(mostNodes: 6, mostLinks: 8)
        from pairs in Problems.Pairs(problem.Nodes.Count).Array[4, 10]
        let added = pairs.Select((pair, i) => new Demand($"x{i}", $"n{pair.A}", $"n{pair.B}", 1 + i))
        select problem with
        {
            Demands = [.. problem.Demands, .. added],
        };

    private static readonly Gen<ProblemSpec> WithShortLines =
        from problem in Busy
        from km in Gen.Int[4, 12]
        from links in Gen.Int[2, 6]
        select problem with
        {
            Limits = new Limits(MaxLineKm: km, MaxLineLinks: links),
        };

    private static readonly Gen<ProblemSpec> WithReach =
        from problem in Busy
        from km in Gen.Int[4, 9]
        select problem with
        {
            Limits = new Limits(ReachKm: km),
        };

    private static readonly Dictionary<string, Gen<ProblemSpec>> Kinds = new()
    {
        ["reach"] = WithReach,
        ["short lines"] = WithShortLines,
        ["mixed limits"] = Busy.Constrained(),
        ["signal"] = Busy.Noisy(),
        ["protection"] = Problems.Meshed(mostNodes: 5, mostLinks: 7).Constrained().Protected(),
    };

    public static TheoryData<string> KindNames => [.. Kinds.Keys];

    [Theory]
    [MemberData(nameof(KindNames))]
    public void The_bound_is_never_above_the_optimum_and_often_above_the_fewest_sections(string kind)
    {
        var gains = 0;
        ForEachSolvable(kind, 150, (instance, optimum) =>
        {
            var bound = RootOf(instance, optimum).Relaxation.Bound;
            Assert.InRange(bound, 0, optimum);
            gains += bound > new LeastCosts(instance).OfAll().Cost ? 1 : 0;
        });

        Assert.InRange(gains, 3, 150);
    }

    [Theory]
    [MemberData(nameof(KindNames))]
    public void Branching_ends_at_the_optimum_however_often_it_is_interrupted(string kind) =>
        ForEachSolvable(kind, 100, (instance, optimum) =>
        {
            var root = RootOf(instance, optimum);
            var frontier = new Frontier([TurnBranch.All], optimum + AboveOptimum);
            for (var seconds = 1e-5; frontier.Open.Count > 0; seconds *= 2)
            {
                var search = new TurnSearch(instance, frontier.Cutoff, MeterOf(seconds));
                var open = search.Explore(root.Relaxation, [.. frontier.Open]);
                frontier = new Frontier(open, search.Cutoff);
                Assert.InRange(frontier.Bound.Cost, 0, optimum);
            }

            var least = instance.HasConstraints ? root.Relaxation.Bound : optimum;
            Assert.InRange(frontier.Cutoff, least, optimum);
        });

    [Fact]
    public void The_walked_bound_is_never_above_the_optimum_and_often_above_the_fewest_sections()
    {
        var gains = 0;
        ForEachSolvable("short lines", 150, (instance, optimum) =>
        {
            foreach (var seconds in (double[])[1e-5, 1e-2])
            {
                var bound = WalkedBound.Of(instance, optimum + AboveOptimum, MeterOf(seconds))!.Value.Cost;
                Assert.InRange(bound, 0, optimum);
                gains += bound > new LeastCosts(instance).OfAll().Cost ? 1 : 0;
            }
        });

        Assert.InRange(gains, 30, 300);
    }

    [Fact]
    public void A_walk_gives_a_close_bound_if_it_ends_and_none_if_it_is_cut()
    {
        var problem = Grids.Of(49, demands: 150, new Limits(MaxLineLinks: 16));
        var instance = Problem.From(problem).Instance;
        var best = problem.Solve().Cost;

        Assert.Null(WalkedBound.SecondsNeeded(instance, seconds: 100));
        Assert.NotNull(WalkedBound.SecondsNeeded(instance, seconds: 0.01));
        Assert.Null(WalkedBound.Of(instance, 2 * best, MeterOf(seconds: 1e-4)));
        Assert.InRange(WalkedBound.Of(instance, 2 * best, MeterOf(seconds: 1))!.Value.Cost, 0.85 * best, best);
    }

    [Fact]
    public void Long_lines_ask_for_the_time_that_their_ascent_takes()
    {
        var links = string.Join(' ', "ABCDEFGHIJKLMNOPQRSTUVWXY".Select(site => $"{site}{(char)(site + 1)}:1"));
        var chain = Problem.From(Sketch.Of(links, "AZ:1", limits: new Limits(MaxLineLinks: 20))).Instance;

        // The walk through its 620 lines alone would take 10 microseconds.
        Assert.InRange(WalkedBound.SecondsNeeded(chain, seconds: 0)!.Value, 0.01, 0.02);
    }

    [Fact]
    public void Leaving_out_winding_paths_keeps_the_bound_true()
    {
        var gains = 0;
        ForEachSolvable("reach", 150, (instance, optimum) =>
        {
            foreach (var detourKm in (double[])[0, 1, 3])
            {
                var rules = new Rules(instance) { MostDetourKm = detourKm };
                var root = Root.Solve(rules, int.MaxValue, optimum + AboveOptimum, MeterOf(seconds: 1e-3), until: 1)!;
                Assert.False(root.HasAllPaths);
                Assert.InRange(root.Relaxation.Bound, 0, optimum);
                gains += root.Relaxation.Bound > new LeastCosts(instance).OfAll().Cost ? 1 : 0;
            }
        });

        Assert.InRange(gains, 3, 450);
    }

    [Theory]
    [MemberData(nameof(KindNames))]
    public void Rounding_gives_valid_lines_that_cost_no_less_than_the_optimum(string kind) =>
        ForEachSolvable(kind, 60, (instance, optimum) =>
        {
            var joins = RootOf(instance, optimum).Round(instance);
            Assert.Empty(joins.Trails().SelectMany(trail => LineRules.InvalidStretches(instance, trail)));
            Assert.InRange(InducedSolution.Of("", instance, joins).Score.Cost, optimum, long.MaxValue);
        });

    [Theory]
    [InlineData(1)]
    [InlineData(1_000_000_000_000)]
    public void A_node_of_three_links_lets_only_one_turn_through(long units)
    {
        var demands = $"AB:{units} BC:{units} CA:{units}";
        var star = Problem.From(Sketch.Of("AX:1 BX:1 CX:1", demands, limits: new Limits(ReachKm: 2))).Instance;
        var optimum = 5 * units;

        var root = Root.SolveWithAllPaths(star, cutoff: 2 * optimum, MeterOf(seconds: 1), until: 1)!;

        Assert.InRange(root.Relaxation.Bound, (long)Math.Ceiling(0.99 * optimum), optimum);
    }

    [Fact]
    public void It_repeats_and_holds_wherever_it_is_stopped()
    {
        var problem = Grids.Of(25, demands: 120, new Limits(ReachKm: 12));
        var instance = Problem.From(problem).Instance;
        var best = problem.Solve().Cost;
        var bounds = new List<long>();
        for (var seconds = 1e-5; seconds < 0.1; seconds *= 3)
        {
            var bound = BoundIn(seconds);
            Assert.Equal(bound, BoundIn(seconds));
            bounds.Add(bound);
        }

        Assert.Equal(0, bounds[0]);
        Assert.InRange(bounds.Max(), 0.95 * best, best);

        long BoundIn(double seconds) =>
            Root.Solve(instance, 2 * best, MeterOf(seconds), until: 1)?.Relaxation.Bound ?? 0;
    }

    [Fact]
    public void A_tree_that_would_be_too_large_loses_its_winding_paths()
    {
        var all = new Rules(Problem.From(Grids.Of(100, demands: 10, new Limits(ReachKm: 30))).Instance);
        var whole = PathTreeBuilder.Build(all, int.MaxValue, MeterOf(seconds: 10))!;
        var half = whole.Count / 2;

        var fewer = PathCensus.Fit(all, half, MeterOf(seconds: 10))!;

        Assert.InRange(PathCensus.Estimate(all, MeterOf(seconds: 10)), 0.8 * whole.Count, 1.25 * whole.Count);
        Assert.Null(PathTreeBuilder.Build(all, half, MeterOf(seconds: 10)));
        Assert.InRange(PathTreeBuilder.Build(fewer, int.MaxValue, MeterOf(seconds: 10))!.Count, 0.6 * half, 1.3 * half);
    }

    [Fact]
    public void Each_path_of_the_tree_knows_its_reverse_and_its_suffix() =>
        Busy.Constrained()
            .Holds(100, problem =>
            {
                var tree = PathTreeBuilder.Build(new Rules(Problem.From(problem).Instance), int.MaxValue, MeterOf(1))!;
                for (var path = tree.FirstLonger; path < tree.Count; path++)
                {
                    var ends = tree.EndsOf(path);
                    Assert.Equal(Model.Graphs.End.Reverse(ends), tree.EndsOf(tree.Reverse[path]));
                    Assert.Equal(ends[1..], tree.EndsOf(tree.Suffix[path]));
                    Assert.Distinct(tree.Network.NodesOf(ends));
                }
            });

    private static void ForEachSolvable(string kind, int count, Action<Instance, long> check) =>
        Kinds[kind]
            .Holds(count, problem =>
            {
                var instance = Problem.From(problem).Instance;
                if (Root.Applies(instance) && instance.Requests.Length > 0)
                {
                    check(instance, BruteForce.Best(problem).Cost);
                }
            });

    private static Root RootOf(Instance instance, long optimum) =>
        Root.SolveWithAllPaths(instance, optimum + AboveOptimum, MeterOf(seconds: 2e-3), until: 1)!;

    private static Meter MeterOf(double seconds) =>
        new(new Allowance(seconds, IsTimed: false), TimeProvider.System, TestContext.Current.CancellationToken);
}
