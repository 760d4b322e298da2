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
    /// <summary>A short start, which gives the proof a design to beat, and an early stop one to return.</summary>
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
/// does not, or the budget is short, all subproblems cool one design, each in its own region
/// (<see cref="RegionRounds"/>). On a large network a long budget opens with such a cooling too.
/// </remarks>
internal sealed class SearchStage(SearchTurn turn, double until) : IStage
{
    /// <summary>An annealing run of fewer sweeps ends far from any good design.</summary>
    private const int FewestSweepsInRun = 20;

    /// <summary>On a large network, a budget of fewer sweeps does better in one cooling than in a pool.</summary>
    private const int FewestSweepsToBreed = 200;

    /// <summary>A budget is long, and can spare the opening, when that takes no more than a tenth of it.</summary>
    private const int FewestSweepsToOpen = 10 * RegionRounds.SweepsOfOpening;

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
        var round = NextRound(job, plan, budget, end, slices);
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

    /// <summary>Whether one cooling by all slices together is the quickest way to a good design.</summary>
    private static bool SuitsRegions(Job job, Plan plan) =>
        Recipe.IsLarge(job.Instance.Network) && !job.Instance.HasConstraints && !SearchRounds.IsRerouted(job, plan);

    private Round NextRound(Job job, Plan plan, Budget budget, double? end, List<Outcome> slices)
    {
        var suitsRegions = SuitsRegions(job, plan);
        var sweeps = SearchRounds.SweepsIn(job, budget);
        if (turn == SearchTurn.Quick && suitsRegions && sweeps >= FewestSweepsToOpen)
        {
            return new RegionRounds(job, plan, budget).Open(until, slices);
        }

        var isShort = sweeps < FewestSweepsToBreed;
        var breeds = !IsTooLargeToBreed(job.Instance) && !(suitsRegions && isShort);
        if (breeds)
        {
            return new BreedingRounds(job, plan, budget).Next(turn, end ?? until, slices);
        }

        // The cooling cannot be taken up again after a pause, so it has the last turn and all that is left.
        return turn == SearchTurn.Last ? new RegionRounds(job, plan, budget).Cool(end ?? 1, slices) : Round.Over(plan);
    }

    private static bool IsTooLargeToBreed(Instance instance)
    {
        var workOfRun = FewestSweepsInRun * Annealer.WorkPerSweep(instance);
        var workOfRound = SearchRounds.LongestSeconds * Allowance.WorkPerSecond;
        return workOfRun > workOfRound && instance.Network.NodeCount > CapacitySearch.MostNodes;
    }
}
