using Lineweave.Core.Planning.Jobs;
using Lineweave.Core.Planning.Subproblems;

namespace Lineweave.Core.Planning.Stages;

/// <summary>One phase of a job, which runs for as many rounds as it has work.</summary>
internal interface IStage
{
    /// <summary>The next round, or one without work to end the stage.</summary>
    /// <remarks>The outcomes are those of the stage's last round, and the plan has already taken them in.</remarks>
    Round Next(Job job, Plan plan, IReadOnlyList<Outcome> outcomes, Pace pace);
}
