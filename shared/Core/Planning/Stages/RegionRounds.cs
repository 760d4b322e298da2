using Lineweave.Core.Methods.Search;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Planning.Jobs;
using Lineweave.Core.Planning.Subproblems;

namespace Lineweave.Core.Planning.Stages;

/// <summary>The search's rounds on a large network: one cooling, in which each slice anneals a region.</summary>
/// <remarks>The last round is short, and has a single slice. It merges the regions and quenches the whole.</remarks>
internal sealed class RegionRounds(Job job, Plan plan, Budget budget)
{
    /// <summary>A cooling that only opens the search has so many sweeps.</summary>
    public const int SweepsOfOpening = 50;

    /// <summary>It is cut into so many rounds.</summary>
    private const int RoundsOfOpening = 16;

    /// <summary>A cooling of the whole budget is cut into about so many rounds, each with new regions.</summary>
    private const int Rounds = 40;

    /// <summary>But none is shorter than this, since each has to set its search up.</summary>
    private const double ShortestSeconds = 0.03;

    /// <summary>The first temperature, as a share of the cost per node.</summary>
    private const double Heat = 0.3;

    /// <summary>Fewer sweeps cannot win back what that heat undoes, so they start cooler.</summary>
    private const double SweepsForFullHeat = 25;

    /// <summary>The first temperature over the last is this times the root of the sweeps, within limits.</summary>
    private const double CoolingPerRootOfSweeps = 0.6;
    private const double LeastCooling = 4;
    private const double MostCooling = 20;

    /// <summary>The last round cools by this factor more.</summary>
    private const double Quench = 8;

    /// <summary>The last round's length, as a share of that of the others.</summary>
    private const double ShareOfLastRound = 0.5;

    /// <summary>With full fibres the cooling ends at this share of the budget, and rerouting has the rest.</summary>
    private const double CoolingShareWhenCrowded = 0.7;

    /// <summary>What it takes a slice to score its design on bit sets, in routings of every request.</summary>
    private const double RoutingsToScore = 0.1;

    /// <summary>The same when it must also trace the routes, to see whether they fit the fibres.</summary>
    private const double RoutingsToScoreAndFit = 2;

    /// <summary>A round lasts at least so many times its scoring.</summary>
    private const int LeastRoundOverScoring = 8;

    /// <summary>Even a round that only merges needs some allowance.</summary>
    private const double LeastSeconds = 1e-3;

    /// <summary>A short cooling, which gives a good design early in a long budget, and starts the pool.</summary>
    public Round Open(double until, IReadOnlyList<Outcome> slices)
    {
        var shareOfBudget = SweepsOfOpening / SearchRounds.SweepsIn(job, budget);
        var seconds = Math.Min(SearchRounds.LongestSeconds, shareOfBudget * budget.Seconds / RoundsOfOpening);
        var roundsLeft = budget.SecondsUntil(until) > 0 ? Math.Max(0, RoundsOfOpening - plan.StageRounds) : 0;
        var round = Next(roundsLeft, seconds, SweepsOfOpening, slices);
        return round.HasWork ? round : Round.Over(plan with { Pool = [.. slices.Select(slice => slice.Drafts[^1])] });
    }

    /// <summary>A cooling that ends when so much of the budget is used.</summary>
    public Round Cool(double until, IReadOnlyList<Outcome> slices)
    {
        var end = SearchRounds.IsRerouted(job, plan) ? Math.Min(until, CoolingShareWhenCrowded) : until;
        var wanted = WantedSeconds();
        var secondsLeft = budget.SecondsUntil(end);
        var secondsForRegions = secondsLeft - (ShareOfLastRound * wanted);
        var seconds = SearchRounds.EvenSeconds(secondsForRegions, wanted);
        var sweeps = SearchRounds.SweepsIn(job, budget);
        if (seconds == 0)
        {
            return Next(roundsLeft: 0, secondsLeft / ShareOfLastRound, sweeps, slices);
        }

        return Next((int)Math.Round(secondsForRegions / seconds), seconds, sweeps, slices);
    }

    /// <param name="roundsLeft">How many rounds of regions are still to come, the last round aside.</param>
    /// <param name="seconds">The length of each of them.</param>
    /// <param name="sweeps">The length of the whole cooling.</param>
    /// <param name="slices">What the round before has made.</param>
    private Round Next(int roundsLeft, double seconds, double sweeps, IReadOnlyList<Outcome> slices)
    {
        var results = slices.Select(slice => RegionResult.From(slice.Drafts)).ToList();
        var isLast = roundsLeft == 0;
        var isMerged = plan.StageRounds > 0 && results.Count <= 1;
        if (isLast && isMerged)
        {
            return Round.Over(plan);
        }

        var regions = isLast ? 1 : budget.Width;
        var length = isLast ? ShareOfLastRound * seconds : seconds;
        var cooling = PartOfCooling(roundsLeft, sweeps);

        // Every slice of the last round began by merging to the same design.
        var start = results.Count > 0 ? results[0].Merged.Joins : plan.Best!.Joins;
        Joins[] changes = [.. results.Select(result => result.Changed.Joins)];
        return budget.Grant(plan, Math.Max(LeastSeconds, length), SearchRounds.Phase, Slice, regions);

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
        var evenShare = Math.Clamp(budget.Seconds / Rounds, ShortestSeconds, SearchRounds.LongestSeconds);
        return Math.Max(LeastRoundOverScoring * scoringSeconds, evenShare);
    }

    /// <summary>The next round's temperatures. They go by rounds, so a late start does not skip the heat.</summary>
    private Cooling PartOfCooling(int roundsLeft, double sweeps)
    {
        var heat = Heat * Math.Min(1, Math.Sqrt(sweeps / SweepsForFullHeat));
        var factor = Math.Clamp(CoolingPerRootOfSweeps * Math.Sqrt(sweeps), LeastCooling, MostCooling);
        var whole = Cooling.From(heat * SearchRounds.CostPerNode(job, plan), by: factor);
        if (roundsLeft == 0)
        {
            return Cooling.From(whole.Cold, by: Quench);
        }

        double rounds = plan.StageRounds + roundsLeft;
        var part = new Cooling(whole.At(plan.StageRounds / rounds), whole.At((plan.StageRounds + 1) / rounds));

        // A single slice leaves nothing to merge, so no round comes after its last.
        var endsCooling = roundsLeft == 1 && budget.Width == 1;
        return endsCooling ? part with { Cold = whole.Cold / Quench } : part;
    }
}
