using Lineweave.Core.Planning.Subproblems;

namespace Lineweave.Core.Planning.Jobs;

/// <summary>The plan so far and the subproblems to solve next. With none, the plan is final.</summary>
internal sealed record Round(Plan Plan, IReadOnlyList<Subproblem> Work, string Phase)
{
    public bool HasWork => Work.Count > 0;

    public Progress ProgressOf(Job job)
    {
        var liveCost = job.Problem.Live.Cost;
        return new Progress(Phase, Plan.Best?.Score.Cost + liveCost, Plan.Bound.Cost + liveCost, Plan.SubproblemsDone);
    }

    public static Round Over(Plan plan) => new(plan, [], "done");

    /// <summary>A round of nothing but the follow-ups that are waiting, of which there may be none.</summary>
    public static Round OfFollowUps(Plan plan, string phase) => new(plan with { Waiting = [] }, plan.Waiting, phase);
}
