using Lineweave.Core.Methods.Bounds;
using Lineweave.Core.Methods.Bounds.Capacity;
using Lineweave.Core.Methods.Relaxations;
using Lineweave.Core.Methods.Search;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Planning.Jobs;
using Lineweave.Core.Planning.Subproblems;

namespace Lineweave.Core.Planning.Stages;

/// <summary>When the relaxation has its round. A job takes one of the two.</summary>
internal enum RelaxationTurn
{
    /// <summary>With a budget that the search does not need, so that there is time to branch.</summary>
    Early,

    /// <summary>Otherwise once the search has founded its pool, which is when it misses a slot least.</summary>
    Late,
}

/// <summary>One round in which a relaxation bounds the cost, while the search goes on in the other slots.</summary>
internal sealed class RelaxationStage(RelaxationTurn turn) : IStage
{
    private const string Phase = "bounding";

    /// <summary>The share of the budget that the round takes.</summary>
    private const double Share = 0.2;

    /// <summary>The same on a large network, where a short ascent would give nothing. It also caps a walk.</summary>
    private const double ShareWhenLarge = 0.45;

    /// <summary>The same with full fibres, whose bound is slow to rise.</summary>
    private const double ShareWhenCrowded = 0.4;

    /// <summary>A large network gets no round that is shorter.</summary>
    private const double LeastSecondsWhenLarge = 4;

    private const double MostSeconds = 30;

    /// <summary>With a single slot the search has to wait, so the round is shortened to this share.</summary>
    private const double ShareWhenAlone = 0.5;

    public static bool IsWanted(Job job, Plan plan)
    {
        var isAllowed = job.Options.Algorithm is Algorithm.Auto or Algorithm.Exact;
        var isOpen = SearchStage.IsWanted(job, plan) && !plan.IsProven;

        // These bounds say nothing of a design that leaves units out.
        return isAllowed && isOpen && plan.Bound.AppliesTo(plan.Best!.Score);
    }

    public Round Next(Job job, Plan plan, IReadOnlyList<Outcome> outcomes, Pace pace)
    {
        if (plan.StageRounds > 0)
        {
            return Finish(plan, outcomes);
        }

        var budget = new Budget(job, plan, pace);
        if (!IsWanted(job, plan) || turn != TurnFor(job, budget))
        {
            return Round.Over(plan);
        }

        var search = new BreedingRounds(job, plan, budget);
        var boundsRoom = search.IsCrowded(plan) && CapacityBound.IsWorthTrying(job.Instance);
        var allowance = new Allowance(SecondsFor(job, budget, boundsRoom), budget.IsTimed);
        var bounds = new List<Subproblem>();
        if (Root.Applies(job.Instance))
        {
            bounds.Add(new RelaxLimits(plan.Best!.Score.Cost, budget.RoundSeed, allowance));
        }

        if (boundsRoom && bounds.Count < budget.Width)
        {
            bounds.Add(new BoundByRoom(plan.Best!, allowance));
        }

        if (allowance.Seconds == 0 || bounds.Count == 0)
        {
            return Round.Over(plan);
        }

        var slices = search.InFewerSlots(allowance.Seconds, budget.Width - bounds.Count);
        return slices with { Work = [.. bounds, .. slices.Work], Phase = Phase };
    }

    private static RelaxationTurn TurnFor(Job job, Budget budget)
    {
        var canBranch = budget.SpareShare > 0 && !Recipe.IsLarge(job.Instance.Network);
        return canBranch ? RelaxationTurn.Early : RelaxationTurn.Late;
    }

    /// <summary>The stage's end would drop the follow-ups, so they get a round first.</summary>
    private Round Finish(Plan plan, IReadOnlyList<Outcome> outcomes)
    {
        // A slice of the search hands back all of the pool, improved. There may have been no slot for one.
        var hasSearched = outcomes.Any(outcome => outcome.Bound == LowerBound.None && outcome.Drafts.Count > 0);
        var handedBack = outcomes.SelectMany(outcome => outcome.Drafts);
        var drafts = hasSearched ? handedBack : handedBack.Concat(plan.Pool);
        var next = plan with { Pool = [.. drafts.OrderBy(draft => draft.Cost)] };
        if (turn == RelaxationTurn.Early)
        {
            var frontier = outcomes.Select(outcome => outcome.Frontier).OfType<Frontier>().FirstOrDefault();
            next = next with { Frontier = frontier ?? plan.Frontier };
        }

        return Round.OfFollowUps(next, "routing within capacity");
    }

    private static double SecondsFor(Job job, Budget budget, bool boundsRoom)
    {
        var isLarge = Recipe.IsLarge(job.Instance.Network);
        var shareIfSmall = boundsRoom ? ShareWhenCrowded : Share;
        var share = isLarge ? ShareWhenLarge : shareIfSmall;
        var shortening = budget.Width == 1 ? ShareWhenAlone : 1;
        var seconds = Math.Min(shortening * share * budget.Seconds, MostSeconds);
        var longestSeconds = Math.Min(shortening * ShareWhenLarge * budget.Seconds, MostSeconds);
        if (WalkedBound.SecondsNeeded(job.Instance, seconds) is { } toWalk && toWalk <= longestSeconds)
        {
            seconds = Math.Max(seconds, toWalk);
        }

        var isWorthIt = seconds <= budget.SecondsUntil(1) && (!isLarge || seconds >= LeastSecondsWhenLarge);
        return isWorthIt ? seconds : 0;
    }
}
