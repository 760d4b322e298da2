using Lineweave.Core.Planning.Jobs;
using Lineweave.Core.Planning.Subproblems;

namespace Lineweave.Core.Planning.Stages;

/// <summary>Looks for shorter routes at the same cost, with a little of the budget that the search leaves.</summary>
internal sealed class ShorteningStage : IStage
{
    public const double Share = 0.04;
    private const double MostSeconds = 1;

    public Round Next(Job job, Plan plan, IReadOnlyList<Outcome> outcomes, Pace pace)
    {
        var budget = new Budget(job, plan, pace);
        var seconds = Math.Min(Share * budget.Seconds, MostSeconds);
        return
            plan.StageRounds > 0
            || !SearchStage.IsWanted(job, plan)
            || job.Instance.RoutesAreGiven
            || job.Instance.IsLarge
            || plan.Best is not { Flows: null, Score.UnitKm: > 0 } best
            ? Round.Over(plan)
            : budget.Grant(plan, seconds, "shortening routes", (index, allowance) =>
                new ShortenRoutes(best, budget.SeedFor(index), allowance)
            );
    }
}
