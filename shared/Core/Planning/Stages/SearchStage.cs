using Lineweave.Core.Methods.Counting;
using Lineweave.Core.Methods.Search;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Planning.Jobs;
using Lineweave.Core.Planning.Subproblems;

namespace Lineweave.Core.Planning.Stages;

/// <summary>Which of its turns the search has; the proof has the turns between.</summary>
internal enum SearchTurn
{
    /// <summary>One short round, which gives the proof a design to beat.</summary>
    Quick,

    Early,

    /// <summary>All that the proof has left of the budget.</summary>
    Last,
}

/// <summary>
/// The joint search over line systems and routes, until so much of the budget is used or the best design is proven.
/// </summary>
/// <remarks>
/// Where a whole annealing run fits into a round, it breeds a pool of designs (<see cref="BreedingRounds"/>). Where it
/// does not, all subproblems cool one design, each in its own region (<see cref="RegionRounds"/>).
/// </remarks>
internal sealed class SearchStage(SearchTurn turn, double until) : IStage
{
    /// <summary>An annealing run of fewer sweeps ends far from any good design.</summary>
    private const int FewestSweepsInRun = 20;

    /// <summary>The estimate of a routing may be low, and one that is stopped is lost.</summary>
    private const double RoutingsKeptInHand = 2.5;

    public static bool IsWanted(Job job, Plan plan)
    {
        var isAllowed =
            job.Options.Algorithm is Algorithm.Auto or Algorithm.Search or Algorithm.Exact or Algorithm.ShortestPath;
        var hasChoices = !job.Instance.LinesAreGiven && job.Instance.TurnCount > 0;
        return isAllowed && hasChoices && job.Instance.Tariff is null && plan.Best is not null;
    }

    public Round Next(Job job, Plan plan, IReadOnlyList<Outcome> outcomes, Pace pace)
    {
        if (!IsWanted(job, plan) || plan.IsProven)
        {
            return Round.Over(plan);
        }

        var isOnlyGuided = InducedCost.IsOnlyGuide(job.Instance);
        if (isOnlyGuided && turn != SearchTurn.Last)
        {
            return Round.Over(plan);
        }

        var budget = new Budget(job, plan, pace);
        var end = isOnlyGuided ? Math.Min(until, ShareBeforeRouting(job.Instance, budget)) : (double?)null;
        if (end == 0)
        {
            return Round.Over(plan);
        }

        var slices = outcomes.Where(outcome => outcome.Drafts.Count > 0).ToList();
        var round = IsTooLargeToBreed(job.Instance)
            ? new RegionRounds(job, plan, budget).Next(turn, end ?? 1, slices)
            : new BreedingRounds(job, plan, budget).Next(turn, end ?? until, slices);
        if (round.HasWork)
        {
            return round;
        }

        // The last slices may have left designs that still have to be routed, or rerouted.
        return isOnlyGuided && slices.Count > 0
            ? RouteBestDrafts(round.Plan, slices, budget.Width)
            : Round.OfFollowUps(round.Plan, "routing within capacity");
    }

    /// <summary>
    /// A search that only has a guide finds no design until its drafts are routed, so it leaves time for that.
    /// </summary>
    private static double ShareBeforeRouting(Instance instance, Budget budget)
    {
        var keptSeconds = budget.IsTimed ? RoutingsKeptInHand * instance.ConstrainedRoutingSeconds : 0;
        return Math.Max(0, 1 - (keptSeconds / budget.Seconds));
    }

    private static Round RouteBestDrafts(Plan plan, List<Outcome> slices, int count)
    {
        var drafts = slices.SelectMany(slice => slice.Drafts).DistinctBy(draft => draft.Cost);
        var best = drafts.OrderBy(draft => draft.Cost).Take(count);
        var routings = best.Select(draft => new InduceRoutes(Algorithm.Search.Name(), draft.Joins));
        return Round.OfFollowUps(plan with { Waiting = [.. plan.Waiting, .. routings] }, "routing");
    }

    private static bool IsTooLargeToBreed(Instance instance)
    {
        var workOfRun = FewestSweepsInRun * Annealer.WorkPerSweep(instance);
        var workOfRound = SearchRounds.LongestSeconds * Allowance.WorkPerSecond;
        return workOfRun > workOfRound && instance.Network.NodeCount > CapacitySearch.MostNodes;
    }
}
