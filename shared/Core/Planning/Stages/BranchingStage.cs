using Lineweave.Core.Methods.Relaxations;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Planning.Jobs;
using Lineweave.Core.Planning.Subproblems;

namespace Lineweave.Core.Planning.Stages;

/// <summary>
/// Deals out the branches that the <see cref="RelaxationStage"/> left open, with the budget that the search can spare.
/// </summary>
internal sealed class BranchingStage(double until) : IStage
{
    /// <summary>
    /// A round is long, since it finds the root's multipliers again and forgets the deepest branches.
    /// </summary>
    private const double WantedShare = 0.6;

    private const double MostWantedSeconds = 12;

    public Round Next(Job job, Plan plan, IReadOnlyList<Outcome> outcomes, Pace pace)
    {
        if (plan.Frontier is null || plan.HasGaps)
        {
            return Round.Over(plan with { Frontier = null });
        }

        Frontier[] parts = plan.StageRounds == 0 ? [plan.Frontier] : [.. outcomes.Select(outcome => outcome.Frontier!)];
        var frontier = Frontier.Merge(parts, plan.Best!.Score.Cost);
        plan = plan.With(frontier.Bound);

        var budget = new Budget(job, plan, pace);
        var secondsLeft = budget.SecondsUntil(Math.Min(until, budget.SpareShare));
        var wanted = Math.Min(WantedShare * budget.Seconds, MostWantedSeconds);
        var seconds = SearchRounds.EvenSeconds(secondsLeft, wanted);
        if (!RelaxationStage.IsWanted(job, plan) || frontier.Open.Count == 0 || seconds == 0)
        {
            return Round.Over(plan with { Frontier = null });
        }

        var hands = Math.Min(budget.Width, frontier.Open.Count);
        return budget.Grant(plan with { Waiting = [] }, seconds, "proving", Deal, hands);

        Subproblem Deal(int hand, Allowance allowance)
        {
            var dealt = frontier.Open.Where((_, place) => place % hands == hand);
            return new BranchOnTurns([.. dealt], frontier.Cutoff, allowance);
        }
    }
}
