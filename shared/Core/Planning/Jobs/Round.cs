using Lineweave.Core.Planning.Subproblems;

namespace Lineweave.Core.Planning.Jobs;

/// <summary>The plan so far and the subproblems to solve next. With none, the plan is final.</summary>
internal sealed record Round(Plan Plan, IReadOnlyList<Subproblem> Work, string Phase)
{
    public bool HasWork => Work.Count > 0;

    public Progress ProgressOf(Job job)
    {
        var liveCost = job.Problem.Live.Cost;
        return new Progress(Phase, Plan.Best?.Score.Cost + liveCost, LeastCost(job) + liveCost, Plan.SubproblemsDone);
    }

    public static Round Over(Plan plan) => new(plan, [], "done");

    /// <summary>A round of nothing but the follow-ups that are waiting, of which there may be none.</summary>
    public static Round OfFollowUps(Plan plan, string phase) => new(plan with { Waiting = [] }, plan.Waiting, phase);

    /// <summary>It holds for every design that carries and protects as many units as the best one.</summary>
    private long LeastCost(Job job)
    {
        if (Plan.Best?.Score is not { } score)
        {
            return Plan.Bound.Cost;
        }

        var oneSectionEach = job.Instance.Units - score.BlockedUnits;
        var least = Plan.Bound.AppliesTo(score) ? Plan.Bound.Cost : oneSectionEach;
        return Math.Max(least, Plan.Bound.FloorUnder(score)?.Cost ?? 0);
    }
}
