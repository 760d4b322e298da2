using Lineweave.Core.Model.Metering;
using Lineweave.Core.Planning.Jobs;
using Lineweave.Core.Planning.Subproblems;

namespace Lineweave.Core.Planning.Stages;

/// <summary>The search under the price objective: first many new designs, and then more work on the best.</summary>
internal sealed class PriceStage : IStage
{
    /// <summary>The budget is cut into at least so many rounds.</summary>
    private const int FewestRounds = 4;

    /// <summary>New designs are made until this share of the budget is used.</summary>
    private const double FoundingShare = 0.45;

    public Round Next(Job job, Plan plan, IReadOnlyList<Outcome> outcomes, Pace pace)
    {
        var hasChoices = job.Instance.Requests.Length > 0 && job.Options.Algorithm != Algorithm.ShortestPath;
        if (job.Instance.Tariff is null || plan.Best is not { } best || plan.IsProven || !hasChoices)
        {
            return Round.Over(plan);
        }

        var budget = new Budget(job, plan, pace);
        var wanted = Math.Min(SearchRounds.LongestSeconds, budget.Seconds / FewestRounds);
        var seconds = SearchRounds.EvenSeconds(budget.SecondsUntil(1), wanted);
        var isFounding = budget.FractionUsed < FoundingShare;
        return seconds == 0 ? Round.Over(plan) : budget.Grant(plan, seconds, SearchRounds.Phase, Slice);

        Subproblem Slice(int index, Allowance allowance) =>
            new LowerPrice(best, isFounding, budget.SeedFor(index), allowance);
    }
}
