using Lineweave.Core.Methods.Bounds;
using Lineweave.Core.Planning.Jobs;
using Lineweave.Core.Planning.Stages;
using Lineweave.Core.Planning.Subproblems;

namespace Lineweave.Core.Planning;

/// <summary>
/// A pure function from a plan and a round's outcomes to the next round. <see cref="Designer"/> runs the rounds on
/// threads and the gateway runs them over the bus, so both give the same design.
/// </summary>
internal static class Planner
{
    // Each stage of the search and the proof ends when so much of the whole budget is used.
    private const double QuickProofEnds = 0.2;
    private const double EarlySearchEnds = 0.3;
    private const double ProofEnds = 0.9;
    private const double SearchEnds = 1 - ShorteningStage.Share;

    /// <summary>A stored plan names its stage by its place here, so a released place must keep its meaning.</summary>
    private static readonly IStage[] Stages =
    [
        new ConstructionStage(),
        new RingStage(Algorithm.Ring),
        new RingStage(Algorithm.RingBounded),
        // A quick try at a proof comes first, so that an easy problem does not wait for its share of a long time limit.
        new SearchStage(SearchTurn.Quick, until: EarlySearchEnds),
        new ExactStage(until: QuickProofEnds),
        new SearchStage(SearchTurn.Early, until: EarlySearchEnds),
        new ExactStage(until: ProofEnds),
        new SearchStage(SearchTurn.Last, until: SearchEnds),
        new ShorteningStage(),
        new PriceStage(),
    ];

    public static Round Start(Job job, Pace pace)
    {
        var trivial = new LowerBound(job.Instance.Units, "one section for each unit");
        return Advance(job, new Plan { Bound = trivial }, [], pace);
    }

    /// <summary>Outcomes come in the order of the round's work. Null stands for one that was set aside.</summary>
    public static Round Advance(Job job, Plan plan, IReadOnlyList<Outcome?> outcomes, Pace pace)
    {
        var setAside = outcomes.Count(outcome => outcome is null);
        plan = Absorb(plan, outcomes) with { SetAside = plan.SetAside + setAside };

        IReadOnlyList<Outcome> latest = [.. outcomes.OfType<Outcome>()];
        while (plan.Stage < Stages.Length)
        {
            var round = Stages[plan.Stage].Next(job, plan, latest, pace);
            if (round.HasWork)
            {
                var numbered = round.Plan with { Round = plan.Round + 1, StageRounds = plan.StageRounds + 1 };
                return round with { Plan = numbered };
            }

            plan = round.Plan with { Stage = plan.Stage + 1, StageRounds = 0, Waiting = [], HasGaps = false };
            latest = [];
        }

        return Round.Over(plan);
    }

    /// <summary>Ends a job early with the outcomes that have arrived; the others are null.</summary>
    public static Round Stop(Plan plan, IReadOnlyList<Outcome?> outcomes) =>
        Round.Over(Absorb(plan, outcomes) with { Stage = Stages.Length, Waiting = [], IsStopped = true });

    private static Plan Absorb(Plan plan, IReadOnlyList<Outcome?> outcomes)
    {
        foreach (var outcome in outcomes)
        {
            plan = outcome is null ? plan with { HasGaps = true } : plan.With(outcome);
        }

        return plan;
    }
}
