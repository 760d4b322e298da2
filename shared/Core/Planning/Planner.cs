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
    private const double FoundingEnds = 0.5;
    private const double ProofEnds = 0.9;
    private const double BranchingEnds = 0.85;
    private const double SearchEnds = 1 - ShorteningStage.Share;

    /// <summary>The stage of a plan that has no more rounds.</summary>
    private const int Finished = int.MaxValue;

    /// <summary>
    /// In the order in which they run. A stored plan names its stage by its number, so a released number must keep its
    /// meaning, and a new stage takes a new one wherever it stands.
    /// </summary>
    private static readonly (int Number, IStage Stage)[] Stages =
    [
        (0, new ConstructionStage()),
        (1, new RingStage(Algorithm.Ring)),
        (2, new RingStage(Algorithm.RingBounded)),
        // A quick try at a proof comes first, so that an easy problem does not wait for its share of a long time limit.
        (3, new SearchStage(SearchTurn.Quick, until: EarlySearchEnds)),
        (4, new ExactStage(until: QuickProofEnds)),
        (10, new WholeProblemStage(ProgramTurn.Early)),
        (12, new RelaxationStage(RelaxationTurn.Early)),
        (5, new SearchStage(SearchTurn.Early, until: EarlySearchEnds)),
        (6, new ExactStage(until: ProofEnds)),
        (13, new BranchingStage(until: BranchingEnds)),
        (14, new SearchStage(SearchTurn.Early, until: FoundingEnds)),
        (15, new RelaxationStage(RelaxationTurn.Late)),
        (7, new SearchStage(SearchTurn.Last, until: SearchEnds)),
        (8, new ShorteningStage()),
        (9, new PriceStage()),
        (11, new WholeProblemStage(ProgramTurn.Last)),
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
        var current = plan.Stage;
        foreach (var (number, stage) in Stages.SkipWhile(entry => entry.Number != current))
        {
            var round = stage.Next(job, plan with { Stage = number }, latest, pace);
            if (round.HasWork)
            {
                var numbered = round.Plan with { Round = plan.Round + 1, StageRounds = plan.StageRounds + 1 };
                return round with { Plan = numbered };
            }

            plan = round.Plan with { StageRounds = 0, Waiting = [], HasGaps = false };
            latest = [];
        }

        return Round.Over(plan with { Stage = Finished });
    }

    /// <summary>Ends a job early with the outcomes that have arrived; the others are null.</summary>
    public static Round Stop(Plan plan, IReadOnlyList<Outcome?> outcomes) =>
        Round.Over(Absorb(plan, outcomes) with { Stage = Finished, Waiting = [], IsStopped = true });

    private static Plan Absorb(Plan plan, IReadOnlyList<Outcome?> outcomes)
    {
        foreach (var outcome in outcomes)
        {
            plan = outcome is null ? plan with { HasGaps = true } : plan.With(outcome);
        }

        return plan;
    }
}
