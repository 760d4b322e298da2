using Lineweave.Core.Methods.Search;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Tests;

public class RecentLossesTests
{
    // Link i of the chain has ends 2i and 2i + 1, so ends 2i + 1 and 2i + 2 meet at a node.
    private readonly JoinEditor editor = new(
        Problem.From(Sketch.Of("AB BC CD DE EF FG GH HI IJ JK KL", "AL")).Instance.InstalledJoins()
    );
    private readonly RecentLosses recent;

    public RecentLossesTests()
    {
        for (var end = 3; end < 21; end += 2)
        {
            editor.Join(end, end + 1);
        }

        editor.Commit();
        recent = new RecentLosses(editor);
    }

    [Theory]
    [InlineData(100, 49, true)]
    [InlineData(100, 50, false)]
    [InlineData(0, 0, false)]
    [InlineData(-100, 0, false)]
    public void A_move_is_skipped_only_if_it_lost_far_more_than_the_limit(long loss, long limit, bool isSkipped)
    {
        Learn(loss);

        Assert.Equal(isSkipped, IsRuledOut(limit));
    }

    [Fact]
    public void No_move_is_skipped_for_ever()
    {
        Learn(100);

        Assert.Equal(
            [.. Enumerable.Repeat(true, RecentLosses.MostSkips), false],
            Enumerable.Range(0, RecentLosses.MostSkips + 1).Select(_ => IsRuledOut(0))
        );
    }

    [Theory]
    [InlineData(5, false)]
    [InlineData(19, true)]
    public void A_move_is_counted_again_once_its_line_has_changed_nearby(int cutEnd, bool isSkipped)
    {
        Learn(100);
        editor.Cut(cutEnd);
        editor.Commit();

        Assert.Equal(isSkipped, IsRuledOut(0));
    }

    [Fact]
    public void Skipping_saves_work_and_leaves_the_cost_true()
    {
        var instance = Problem.From(Grids.Of(200, demands: 1_000, new Limits(ReachKm: 20))).Instance;
        var warm = Annealer.From(instance, instance.InstalledJoins(), new Dice(1));
        warm.Run(temperature: 1, 10 * warm.MovesPerSweep);
        var counting = Annealer.From(instance, warm.Best.Joins, new Dice(2));
        var skipping = Annealer.From(instance, warm.Best.Joins, new Dice(2), skipsKnownLosses: true);

        var workWhenSkipping = skipping.Run(temperature: 0, moves: 30_000);
        var workWhenCounting = counting.Run(temperature: 0, moves: 30_000);

        Assert.InRange(workWhenSkipping, 1, 0.8 * workWhenCounting);
        var joins = skipping.Current.Joins;
        var routes = InducedRoutes.For(instance, joins, TestContext.Current.CancellationToken);
        Assert.Equal(Score.Of(instance, joins, routes).Cost, skipping.Current.Cost);
    }

    private void Learn(long loss)
    {
        Assert.False(IsRuledOut(0));
        recent.Note(loss);
    }

    private bool IsRuledOut(long limit)
    {
        editor.Join(1, 2);
        var isRuledOut = recent.RuleOut(limit);
        editor.Rollback();
        return isRuledOut;
    }
}
