using Lineweave.Core.Methods.Counting;
using Lineweave.Core.Methods.Decomposition;
using Lineweave.Core.Methods.Search;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Planning.Subproblems;
using Lineweave.Core.Routing.Paths;
using Lineweave.Mapping;

namespace Lineweave.Core.Tests;

public class SearchTests
{
    private static readonly Gen<ProblemSpec> Small = Problems.Networks(12, 22).Constrained();

    [Fact]
    public void Every_move_leaves_valid_lines_and_changes_the_cost_as_predicted() =>
        Small.Holds(300, problem => CheckMoves(problem, 100, InducedCost.For));

    [Theory]
    [InlineData(70)]
    [InlineData(130)]
    [InlineData(260)]
    [InlineData(520)]
    [InlineData(780)]
    [InlineData(1030)]
    [InlineData(2050)]
    [InlineData(3100)]
    [InlineData(5000)]
    public void Each_width_of_node_set_counts_right(int nodes) =>
        CheckMoves(Grids.Of(nodes, demands: 12, new Limits(ReachKm: 60)), 25, InducedCost.For, warmUp: 2);

    [Fact]
    public void A_model_that_forgets_the_reach_is_noticed() =>
        Small.Fails(300, problem =>
            CheckMoves(problem, 100, (instance, editor) => InducedCost.For(instance.With(limits: new Limits()), editor))
        );

    [Fact]
    public void Without_tolls_the_tolled_model_counts_sections()
    {
        Small.Holds(100, problem => CheckMoves(problem, 50, TolledModel, scale: TolledCost.Scale));

        static ICostModel TolledModel(Instance instance, JoinEditor editor) =>
            GivenRouteCost.AddTo(new TolledCost(instance, editor), instance, editor, TolledCost.Scale);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_inner_loop_allocates_nothing(bool skipsKnownLosses)
    {
        var instance = Problem.From(Grids.Of(40, demands: 200, new Limits(ReachKm: 9, MaxLineLinks: 12))).Instance;
        var annealer = Annealer.From(instance, instance.InstalledJoins(), new Dice(1), skipsKnownLosses);
        annealer.Run(temperature: 3, moves: 2_000);

        var before = GC.GetAllocatedBytesForCurrentThread();
        annealer.Run(temperature: 3, moves: 5_000);

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void The_search_is_never_worse_than_what_it_starts_from() =>
        Small.Holds(100, problem =>
            Assert.InRange(problem.Solve(Algorithm.Search).Cost, 0, problem.Solve(Algorithm.Tree).Cost)
        );

    [Theory]
    [InlineData(20, null)]
    [InlineData(20, 9L)]
    [InlineData(170, null)]
    [InlineData(200, null)]
    public void A_seed_gives_the_same_design_on_any_number_of_threads(int nodes, long? wavelengths)
    {
        var problem = Grids.Of(nodes, demands: 40, new Limits(ReachKm: 12, WavelengthsPerFiber: wavelengths));
        var design = problem.Solve(new SolveOptions { Seed = 7 }, threads: 1);

        Assert.Equal(design.ToMessage(), problem.Solve(new SolveOptions { Seed = 7 }, threads: 3).ToMessage());
        Assert.Equal("search", design.Algorithm);
    }

    [Fact]
    public void Of_two_designs_with_one_cost_the_shorter_wins()
    {
        var instance = Problem.From(Sketch.Of("AB:9 BD:9 AC:1 CE:1 ED:1 DF:1", "AF")).Instance;
        var longWayRound = instance.InstalledJoins();
        longWayRound.JoinAlong([0, 2, 10]);
        var start = InducedSolution.Of("tree", instance, longWayRound, TestContext.Current.CancellationToken);

        var bench = new Workbench(instance, TimeProvider.System, TestContext.Current.CancellationToken);
        var shortened = new ShortenRoutes(start, Seed: 1, new Allowance(1, IsTimed: false)).Run(bench);

        Assert.Equal(new Score(0, 1, 19), start.Score);
        Assert.Equal(new Score(0, 1, 4), Assert.Single(shortened.Solutions).Score);
    }

    [Fact]
    public void A_search_that_is_stopped_returns_its_best_so_far()
    {
        using var stop = new CancellationTokenSource();
        var watcher = new Watcher(progress => progress.Phase == "searching", stop);
        var problem = Problem.From(Grids.Of(60, demands: 300, new Limits(ReachKm: 12)));

        var options = new SolveOptions { TimeLimit = TimeSpan.FromDays(1) };
        var design = Designer.Solve(problem, options, threads: 2, watcher, stop: stop.Token);

        var firstOfSearch = watcher.Seen.First(progress => progress.Phase == "searching");
        var last = watcher.Seen[^1];
        Assert.InRange(design.Cost, design.LowerBound, firstOfSearch.BestCost!.Value);
        Assert.Equal(new Progress("done", design.Cost, design.LowerBound, last.SubproblemsDone), last);
    }

    [Fact]
    public void The_regions_of_a_round_share_out_all_the_nodes() =>
        Gen.Select(Small, Gen.Int[1, 9], Gen.ULong)
            .Holds(200, test =>
            {
                var (problem, count, seed) = test;
                var network = Problem.From(problem).Instance.Network;
                var regions = Enumerable.Range(0, count).Select(index => new Region(seed, index, count));
                var nodes = regions.SelectMany(region => region.NodesIn(network));
                Assert.Equal(Enumerable.Range(0, network.NodeCount), nodes.Order());
            });

    [Fact]
    public void Regions_that_were_cooled_apart_merge_into_valid_lines() => Small.Holds(100, problem =>
        {
            var instance = Problem.From(problem).Instance;
            var start = instance.InstalledJoins();
            var bench = new Workbench(instance, TimeProvider.System, default);
            CoolRegion Slice(Joins[] changes, int index) =>
                new(
                    start,
                    changes,
                    new Region(3, index, 2),
                    new Cooling(2, 1),
                    Seed: (ulong)index,
                    new Allowance(1e-4, IsTimed: false)
                );

            Joins ChangeIn(int region) => Slice([], region).Run(bench).Drafts[1].Joins;

            var merging = Slice([ChangeIn(0), ChangeIn(1)], 0);
            var merged = merging.Run(bench).Drafts[0];

            HasValidLines(instance, merged.Joins);
            Assert.Equal(Recount(instance, merged.Joins), merged.Cost);
        });

    [Theory]
    [InlineData(70)]
    [InlineData(260)]
    public void A_region_is_counted_in_full_though_its_annealing_overlooks_the_longest_routes(int nodes)
    {
        var instance = Problem.From(Grids.Of(nodes, demands: 1_000, new Limits(ReachKm: 12))).Instance;
        var start = instance.InstalledJoins();
        var allowance = new Allowance(0.02, IsTimed: false);
        var slice = new CoolRegion(start, [], new Region(3, 0, 2), new Cooling(20, 10), Seed: 1, allowance);

        var outcome = slice.Run(new Workbench(instance, TimeProvider.System, default));

        var best = Assert.Single(outcome.Solutions);
        Assert.Equal(Recount(instance, best.Joins), best.Score.Cost);
        Assert.All(outcome.Drafts, draft => Assert.Equal(Recount(instance, draft.Joins), draft.Cost));
        Assert.InRange(best.Score.Cost, 0, outcome.Drafts.Min(draft => draft.Cost));
        Assert.InRange(best.Score.Cost, 0, Recount(instance, start) - 1);
    }

    private static void HasValidLines(Instance instance, Joins joins) =>
        Assert.All(joins.Trails(), trail => Assert.Empty(LineRules.InvalidStretches(instance, trail)));

    private static long Recount(Instance instance, Joins joins) =>
        Score.Of(instance, joins, InducedRoutes.For(instance, joins)).Cost;

    private static void CheckMoves(
        ProblemSpec problem,
        int moves,
        Func<Instance, JoinEditor, ICostModel> modelFor,
        int scale = 1,
        int warmUp = 0
    )
    {
        var instance = Problem.From(problem).Instance;
        var dice = new Dice(5);
        var editor = new JoinEditor(instance.InstalledJoins());
        var splice = new Splice(instance, editor, dice);
        var detour = new Detour(instance, editor, splice, dice);
        for (var i = 0; i < warmUp * splice.ChoiceCount; i++)
        {
            Move();
            editor.Commit();
        }

        var model = modelFor(instance, editor);
        for (var i = 0; i < moves && splice.ChoiceCount > 0; i++)
        {
            Move();
            HasValidLines(instance, editor.Joins);
            Assert.Equal(scale * Recount(instance, editor.Joins), model.Cost + model.Propose(long.MaxValue));

            var isRejected = dice.Below(3) == 0;
            if (isRejected)
            {
                model.Rollback();
                editor.Rollback();
            }
            else
            {
                model.Commit();
                editor.Commit();
            }

            Assert.Equal(scale * Recount(instance, editor.Joins), model.Cost);
        }

        void Move()
        {
            if (!splice.TryPick(out var a, out var b))
            {
                return;
            }

            if (detour.TryPlan(a, b))
            {
                detour.Apply();
            }
            else
            {
                splice.Apply(a, b);
            }
        }
    }

    private sealed class Watcher(Func<Progress, bool> isEnough, CancellationTokenSource stop) : IProgress<Progress>
    {
        public List<Progress> Seen { get; } = [];

        public void Report(Progress value)
        {
            Seen.Add(value);
            if (Seen.Count(isEnough) == 2)
            {
                stop.Cancel();
            }
        }
    }
}
