using Lineweave.Core.Planning.Jobs;
using Lineweave.Core.Planning.Subproblems;

namespace Lineweave.Core.Planning.Stages;

/// <summary>Runs the algorithms that build a design outright, and whatever follows from them.</summary>
internal sealed class ConstructionStage : IStage
{
    public Round Next(Job job, Plan plan, IReadOnlyList<Outcome> outcomes, Pace pace) =>
        new(plan with { Waiting = [] }, plan.StageRounds == 0 ? [.. Portfolio.For(job)] : plan.Waiting, "constructing");
}
