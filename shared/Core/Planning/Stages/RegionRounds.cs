using Lineweave.Core.Methods.Search;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Planning.Jobs;
using Lineweave.Core.Planning.Subproblems;

namespace Lineweave.Core.Planning.Stages;

/// <summary>The search's rounds on a large network: one long cooling, in which each slice anneals a region.</summary>
/// <remarks>The last round has a single slice, which merges the regions and anneals the whole network.</remarks>
internal sealed class RegionRounds(Job job, Plan plan, Budget budget)
{
    /// <summary>The budget is cut into about so many rounds, each with new regions.</summary>
    private const int Rounds = 40;

    /// <summary>The first temperature, as a share of the cost per node.</summary>
    private const double Heat = 0.2;

    /// <summary>The first temperature over the last.</summary>
    private const double CoolingFactor = 20;

    /// <summary>With full fibres the cooling ends at this share of the budget, and rerouting has the rest.</summary>
    private const double CoolingShareWhenCrowded = 0.7;

    /// <summary>What it takes a slice to score its design on bit sets, in routings of every request.</summary>
    private const double RoutingsToScore = 0.1;

    /// <summary>The same when it must also trace the routes, to see whether they fit the fibres.</summary>
    private const double RoutingsToScoreAndFit = 2;

    /// <summary>A round lasts at least so many times its scoring.</summary>
    private const int LeastRoundOverScoring = 8;

    /// <summary>With fewer rounds than this left, the next is the last.</summary>
    private const double RoundsLeftAtLast = 1.5;

    /// <summary>Even a round that only merges needs some allowance.</summary>
    private const double LeastSeconds = 1e-3;

    public Round Next(SearchTurn turn, double until, IReadOnlyList<Outcome> slices)
    {
        // The cooling cannot be taken up again after a pause, so it has the last turn and the whole budget.
        if (turn != SearchTurn.Last)
        {
            return Round.Over(plan);
        }

        var results = slices.Select(slice => RegionResult.From(slice.Drafts)).ToList();
        var isCrowded = job.Instance.MayFillFibers && plan.Best!.IsRerouted;
        var end = isCrowded ? Math.Min(until, CoolingShareWhenCrowded) : until;
        var secondsLeft = budget.SecondsUntil(end);
        var seconds = SearchRounds.EvenSeconds(secondsLeft, WantedSeconds());
        var isMerged = plan.StageRounds > 0 && results.Count <= 1;
        if (seconds == 0 && isMerged)
        {
            return Round.Over(plan);
        }

        var isLast = seconds == 0 || secondsLeft < RoundsLeftAtLast * seconds;
        var regions = isLast ? 1 : budget.Width;
        var cooling = PartOfCooling(seconds, end);

        // Every slice of the last round began by merging to the same design.
        var start = results.Count > 0 ? results[0].Merged.Joins : plan.Best!.Joins;
        Joins[] changes = [.. results.Select(result => result.Changed.Joins)];
        return budget.Grant(plan, Math.Max(LeastSeconds, seconds), SearchRounds.Phase, Slice, regions);

        Subproblem Slice(int index, Allowance allowance)
        {
            var region = new Region(budget.RoundSeed, index, regions);
            return new CoolRegion(start, changes, region, cooling, budget.SeedFor(index), allowance);
        }
    }

    private double WantedSeconds()
    {
        var routings = job.Instance.MayFillFibers ? RoutingsToScoreAndFit : RoutingsToScore;
        var scoringSeconds = job.Instance.RoutingSeconds * routings;
        var evenShare = Math.Min(SearchRounds.LongestSeconds, budget.Seconds / Rounds);
        return Math.Max(LeastRoundOverScoring * scoringSeconds, evenShare);
    }

    /// <summary>The next seconds of a cooling that ends at this share of the budget.</summary>
    private Cooling PartOfCooling(double seconds, double end)
    {
        var whole = Cooling.From(Heat * SearchRounds.CostPerNode(job, plan), by: CoolingFactor);
        var usedAfterRound = (budget.SecondsUsed + seconds) / budget.Seconds;
        return new Cooling(whole.At(budget.FractionUsed / end), whole.At(usedAfterRound / end));
    }
}
