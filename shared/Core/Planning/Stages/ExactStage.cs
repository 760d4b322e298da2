using Lineweave.Core.Methods.Bounds;
using Lineweave.Core.Methods.Exact;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Planning.Jobs;
using Lineweave.Core.Planning.Subproblems;

namespace Lineweave.Core.Planning.Stages;

/// <summary>Branch and bound, until so much of the budget is used. Each round deals the branches out afresh.</summary>
/// <remarks>
/// It leaves the budget to the search as soon as it looks unable to finish, unless it was asked for by name. It knows
/// nothing of capacity, which keeps its bounds true but makes it useless once the fibres are full.
/// </remarks>
internal sealed class ExactStage(double until) : IStage
{
    private const string Proof = "branch and bound";

    // Rounds double in length, so that a hopeless search is seen early and an easy one is shared out soon.
    private const double ShareForFirstRound = 0.01;
    private const double LongestFirstRound = 0.0625;
    private const double LongestRound = 2;
    private const int MostDoublings = 16;

    /// <summary>The estimate of what is left runs high, so it may be this multiple of the time left.</summary>
    private const double Patience = 1.5;

    public Round Next(Job job, Plan plan, IReadOnlyList<Outcome> outcomes, Pace pace)
    {
        if (!IsWanted(job, plan))
        {
            return Round.Over(plan);
        }

        var explored = outcomes.Select(outcome => outcome.Exploration).OfType<Exploration>().ToList();
        var cutoff = explored.Select(found => found.Cutoff).Append(plan.Best!.Score.Cost).Min();
        var open = plan.StageRounds == 0 ? [new Branch([], plan.Bound.Cost)] : DeepestFirst(explored, cutoff);
        var cheapestOpen = open.Select(branch => branch.Bound).Append(cutoff).Min();
        plan = plan.With(new LowerBound(cheapestOpen, Proof));

        var budget = new Budget(job, plan, pace);
        var secondsLeft = budget.SecondsUntil(until);
        var firstRound = Math.Min(ShareForFirstRound * budget.Seconds, LongestFirstRound);
        var doubled = firstRound * (1 << Math.Min(plan.StageRounds, MostDoublings));
        var seconds = Math.Min(Math.Min(secondsLeft, LongestRound), doubled);

        var secondsNeeded = explored.Sum(found => found.SecondsLeft) / budget.Width;
        var givesUp = secondsNeeded > Patience * secondsLeft && job.Options.Algorithm != Algorithm.Exact;
        if (open.Length == 0 || seconds < firstRound || givesUp)
        {
            return Round.Over(plan);
        }

        var hands = Math.Min(budget.Width, open.Length);
        return budget.Grant(plan, seconds, "proving", Deal, hands);

        Subproblem Deal(int hand, Allowance allowance)
        {
            var dealt = open.Where((_, place) => place % hands == hand);
            return new ExploreBranches([.. dealt], cutoff, allowance);
        }
    }

    private static bool IsWanted(Job job, Plan plan)
    {
        if (
            !SearchStage.IsWanted(job, plan)
            || job.Options.Algorithm == Algorithm.Search
            || job.Instance.HasConstraints
        )
        {
            return false;
        }

        if (plan.IsProven || plan.HasGaps)
        {
            return false;
        }

        var hasBegun = plan.StageRounds > 0;
        return hasBegun || (!plan.Best!.IsRerouted && DecisionTree.Exists(job.Instance));
    }

    private static Branch[] DeepestFirst(List<Exploration> explored, long cutoff)
    {
        var promising = explored.SelectMany(found => found.Open).Where(branch => branch.Bound < cutoff);
        return [.. promising.OrderByDescending(branch => branch.Choices.Length)];
    }
}
