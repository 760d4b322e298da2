using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Planning.Jobs;
using Lineweave.Core.Planning.Subproblems;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Planning.Stages;

/// <summary>Looks for shorter routes at the same cost, with a little of the budget that the search leaves.</summary>
internal sealed class ShorteningStage : IStage
{
    /// <summary>The share of the budget that is kept for it.</summary>
    public const double Share = 0.04;

    private const double MostSeconds = 1;

    public Round Next(Job job, Plan plan, IReadOnlyList<Outcome> outcomes, Pace pace)
    {
        if (plan.StageRounds > 0 || !SearchStage.IsWanted(job, plan) || !CanShorten(job.Instance, plan.Best!))
        {
            return Round.Over(plan);
        }

        var budget = new Budget(job, plan, pace);
        var seconds = Math.Min(Share * budget.Seconds, MostSeconds);
        return budget.Grant(plan, seconds, "shortening routes", Slice);

        Subproblem Slice(int index, Allowance allowance) =>
            new ShortenRoutes(plan.Best!, budget.SeedFor(index), allowance);
    }

    /// <summary>Each move that it keeps has every request routed again, which only a small network allows.</summary>
    private static bool CanShorten(Instance instance, Solution best) =>
        !instance.RoutesAreGiven && !instance.IsLarge && best.Flows is null && best.Score.UnitKm > 0;
}
