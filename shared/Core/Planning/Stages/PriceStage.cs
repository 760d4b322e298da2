using Lineweave.Core.Model.Metering;
using Lineweave.Core.Planning.Jobs;
using Lineweave.Core.Planning.Subproblems;

namespace Lineweave.Core.Planning.Stages;

/// <summary>
/// The search under the price objective: first some new designs, and then one long cooling of the best. Each
/// of its rounds starts all slices from the best place at which one ended.
/// </summary>
internal sealed class PriceStage : IStage
{
    /// <summary>New designs are made for this share of the budget.</summary>
    private const double FoundingShare = 0.2;

    /// <summary>
    /// A slice takes a moment beyond its allowance to hand in, so the cooling ends just short of the budget.
    /// </summary>
    private const double CoolingEnds = 0.99;

    /// <summary>The cooling has about so many rounds, unless they would be too long.</summary>
    private const int CoolingRounds = 16;

    public Round Next(Job job, Plan plan, IReadOnlyList<Outcome> outcomes, Pace pace)
    {
        var hasChoices = job.Instance.Requests.Length > 0 && job.Options.Algorithm != Algorithm.ShortestPath;
        if (job.Instance.Tariff is null || plan.Best is not { } best || plan.IsProven || !hasChoices)
        {
            return Round.Over(plan);
        }

        var reached = plan.Waiting.OfType<LowerPrice>().Where(slice => slice.To > 0).Select(slice => slice.Start);
        var start = reached.MinBy(solution => solution.Score) ?? best;
        var next = plan with { Waiting = [] };

        var budget = new Budget(job, plan, pace);
        var founding = RoundSeconds(budget, FoundingShare, FoundingShare * budget.Seconds);
        var seconds = founding > 0 ? founding : RoundSeconds(budget, CoolingEnds, budget.Seconds / CoolingRounds);
        var from = founding > 0 ? 0 : ShareOfCooling(budget.FractionUsed);
        var to = founding > 0 ? 0 : ShareOfCooling(budget.FractionUsed + (seconds / budget.Seconds));
        return seconds == 0 ? Round.Over(next) : budget.Grant(next, seconds, SearchRounds.Phase, Slice);

        Subproblem Slice(int index, Allowance allowance) =>
            new LowerPrice(start, from, to, budget.SeedFor(index), allowance);
    }

    private static double RoundSeconds(Budget budget, double until, double wanted) =>
        SearchRounds.EvenSeconds(budget.SecondsUntil(until), Math.Min(wanted, SearchRounds.LongestSeconds));

    private static double ShareOfCooling(double shareOfBudget) =>
        Math.Max(0, shareOfBudget - FoundingShare) / (CoolingEnds - FoundingShare);
}
