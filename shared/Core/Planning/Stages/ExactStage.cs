using Lineweave.Core.Methods.Bounds;
using Lineweave.Core.Methods.Exact;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Planning.Jobs;
using Lineweave.Core.Planning.Subproblems;

namespace Lineweave.Core.Planning.Stages;

/// <summary>Branch and bound, until so much of the budget is used. Each round deals the open branches out afresh.</summary>
/// <remarks>
/// It leaves the budget to the search as soon as it looks unable to finish, unless it was asked for by name. It knows
/// nothing of capacity, which keeps its bounds true but makes it useless once the fibres are full.
/// </remarks>
internal sealed class ExactStage(double until) : IStage
{
    private const string Proof = "branch and bound";
    private const double LongestRound = 2;
    private const double ShareForFirstRound = 0.01;

    /// <summary>The estimate of what is left tends to be too high.</summary>
    private const double Patience = 1.5;

    public static string? WhyNot(Instance instance) =>
        instance.RoutesAreGiven || instance.LinesAreGiven || DecisionTree.Exists(instance)
            ? null
            : $"it chooses both routes and line systems only on rings and on networks of up to {DecisionTree.MostNodes} nodes; use 'search'";

    public Round Next(Job job, Plan plan, IReadOnlyList<Outcome> outcomes, Pace pace)
    {
        if (
            !SearchStage.IsWanted(job, plan)
            || job.Options.Algorithm == Algorithm.Search
            || plan.IsProven
            || plan.HasGaps
            || (plan.StageRounds == 0 && (plan.Best!.Flows is not null || !DecisionTree.Exists(job.Instance)))
        )
        {
            return Round.Over(plan);
        }

        var budget = new Budget(job, plan, pace);
        var explored = outcomes.Select(outcome => outcome.Exploration).OfType<Exploration>().ToList();
        var cutoff = explored.Select(found => found.Cutoff).Append(plan.Best!.Score.Cost).Min();
        Branch[] open =
            plan.StageRounds == 0
                ? [new Branch([], plan.Bound.Cost)]
                :
                [
                    .. explored
                        .SelectMany(found => found.Open)
                        .Where(branch => branch.Bound < cutoff)
                        .OrderByDescending(branch => branch.Choices.Length),
                ];
        plan = plan with
        {
            Bound = plan.Bound.Max(new LowerBound(open.Select(branch => branch.Bound).Append(cutoff).Min(), Proof)),
        };

        // Rounds double in length, so that a hopeless search is seen early and an easy one is shared out soon.
        var (left, needed) = (budget.SecondsUntil(until), explored.Sum(found => found.SecondsLeft) / budget.Width);
        var first = Math.Min(ShareForFirstRound * budget.Seconds, LongestRound / 32);
        var seconds = Math.Min(Math.Min(left, LongestRound), first * (1 << Math.Min(plan.StageRounds, 16)));
        if (
            open.Length == 0
            || seconds < first
            || (needed > Patience * left && job.Options.Algorithm != Algorithm.Exact)
        )
        {
            return Round.Over(plan);
        }

        var count = Math.Min(budget.Width, open.Length);
        return budget.Grant(
            plan,
            seconds,
            "proving",
            (index, allowance) => new ExploreBranches([.. open.Where((_, i) => i % count == index)], cutoff, allowance),
            count
        );
    }
}
