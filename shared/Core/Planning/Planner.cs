using Lineweave.Core.Methods.Bounds;
using Lineweave.Core.Planning.Jobs;
using Lineweave.Core.Planning.Stages;
using Lineweave.Core.Planning.Subproblems;

namespace Lineweave.Core.Planning;

/// <summary>How long the job has run and how many subproblems can run at once. Only a time limit makes these matter.</summary>
internal readonly record struct Pace(TimeSpan Elapsed, int Slots);

/// <summary>The plan so far and the subproblems to solve next. With none, the plan is final.</summary>
internal sealed record Round(Plan Plan, IReadOnlyList<Subproblem> Work, string Phase)
{
    public Progress Progress => new(Phase, Plan.Best?.Score.Cost, Plan.Bound.Cost, Plan.SubproblemsDone);

    public static Round Over(Plan plan) => new(plan, [], "done");
}

/// <summary>One phase of a job, which runs for as many rounds as it has work.</summary>
internal interface IStage
{
    /// <summary>The next round, or one without work to end the stage. The outcomes are those of the round before.</summary>
    Round Next(Job job, Plan plan, IReadOnlyList<Outcome> outcomes, Pace pace);
}

/// <summary>
/// A pure function from a plan and a round's outcomes to the next round. <see cref="Designer"/> runs the rounds on
/// threads and the gateway runs them over the bus, so both give the same design.
/// </summary>
internal static class Planner
{
    private static readonly IStage[] Stages =
    [
        new ConstructionStage(),
        new RingStage(Algorithm.Ring),
        new RingStage(Algorithm.RingBounded),
        // A quick try at a proof comes first, so that an easy problem does not wait for its share of a long time limit.
        new SearchStage(until: 0.3, isQuick: true),
        new ExactStage(until: 0.2),
        new SearchStage(until: 0.3),
        new ExactStage(until: 0.9),
        new SearchStage(until: 1 - ShorteningStage.Share),
        new ShorteningStage(),
    ];

    public static Round Start(Job job, Pace pace) =>
        Advance(job, new Plan { Bound = new LowerBound(job.Instance.Units, "one section for each unit") }, [], pace);

    /// <summary>Outcomes come in the order of the round's work. Null stands for a subproblem that was set aside.</summary>
    public static Round Advance(Job job, Plan plan, IReadOnlyList<Outcome?> outcomes, Pace pace)
    {
        plan = Absorb(plan, outcomes) with { SetAside = plan.SetAside + outcomes.Count(outcome => outcome is null) };
        IReadOnlyList<Outcome> latest = [.. outcomes.OfType<Outcome>()];
        while (plan.Stage < Stages.Length)
        {
            var round = Stages[plan.Stage].Next(job, plan, latest, pace);
            if (round.Work.Count > 0)
            {
                return round with
                {
                    Plan = round.Plan with { Round = plan.Round + 1, StageRounds = plan.StageRounds + 1 },
                };
            }

            plan = round.Plan with { Stage = plan.Stage + 1, StageRounds = 0, Waiting = [], HasGaps = false };
            latest = [];
        }

        return Round.Over(plan);
    }

    /// <summary>Ends a job early with the outcomes that have arrived; the others are null.</summary>
    public static Round Stop(Plan plan, IReadOnlyList<Outcome?> outcomes) =>
        Round.Over(Absorb(plan, outcomes) with { Stage = Stages.Length, Waiting = [] });

    private static Plan Absorb(Plan plan, IReadOnlyList<Outcome?> outcomes) =>
        outcomes.Aggregate(plan, (known, outcome) =>
            outcome is null ? known with { HasGaps = true } : known.With(outcome)
        );
}
