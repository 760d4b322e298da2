using Lineweave.Core.Planning.Jobs;
using Lineweave.Core.Planning.Subproblems;

namespace Lineweave.Core.Planning.Stages;

/// <summary>Runs the algorithms that build a design outright, and whatever follows from them.</summary>
internal sealed class ConstructionStage : IStage
{
    private const string Phase = "constructing";

    public Round Next(Job job, Plan plan, IReadOnlyList<Outcome> outcomes, Pace pace) =>
        plan.StageRounds == 0 ? new Round(plan, Portfolio.For(job), Phase) : Round.OfFollowUps(plan, Phase);
}
