using Lineweave.Core.Methods.Bounds;
using Lineweave.Core.Methods.Relaxations;
using Lineweave.Core.Methods.Search;
using Lineweave.Core.Planning.Subproblems;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Planning.Jobs;

/// <summary>All that a job has learnt so far. It is what the gateway stores between rounds.</summary>
internal sealed record Plan
{
    /// <summary>The number of the round that is under way, from 0.</summary>
    public int Round { get; init; } = -1;

    /// <summary>Which of the planner's stages is under way, and how many rounds it has started.</summary>
    public int Stage { get; init; }

    /// <inheritdoc cref="Stage"/>
    public int StageRounds { get; init; }

    public Solution? Best { get; init; }

    public LowerBound Bound { get; init; } = LowerBound.None;

    public IReadOnlyList<Candidate> Candidates { get; init; } = [];

    /// <summary>Follow-ups that no round has taken yet.</summary>
    public IReadOnlyList<Subproblem> Waiting { get; init; } = [];

    /// <summary>The designs that the search breeds from, cheapest first.</summary>
    public IReadOnlyList<Draft> Pool { get; init; } = [];

    /// <summary>What the relaxation's first branching left open, until the workers take it up.</summary>
    public Frontier? Frontier { get; init; }

    /// <summary>How much of the <see cref="Budget"/> the rounds have been given.</summary>
    public double SecondsGranted { get; init; }

    public long? NoBypassCost { get; init; }

    public long? ShortestPathCost { get; init; }

    public long SubproblemsDone { get; init; }

    /// <summary>Subproblems that failed again and again, and were given up.</summary>
    public int SetAside { get; init; }

    /// <summary>Some subproblem of this stage gave no answer, so the stage's work proves nothing as a whole.</summary>
    public bool HasGaps { get; init; }

    /// <summary>The job was ended before its stages were through. Only its executor knows why.</summary>
    public bool IsStopped { get; init; }

    public bool IsProven => Best is not null && Bound.IsMetBy(Best.Score);

    /// <summary>Takes in one outcome. On a tie the earlier one stays, so outcomes must come in key order.</summary>
    public Plan With(Outcome outcome)
    {
        var plan = this;
        foreach (var solution in outcome.Solutions)
        {
            plan = plan.With(solution);
        }

        return plan with
        {
            Bound = Bound.Max(outcome.Bound),
            Waiting = [.. Waiting, .. outcome.FollowUps],
            NoBypassCost = NoBypassCost ?? outcome.NoBypassCost,
            ShortestPathCost = ShortestPathCost ?? outcome.ShortestPathCost,
            SubproblemsDone = SubproblemsDone + 1,
            HasGaps = HasGaps || outcome.IsAbandoned,
        };
    }

    public Plan With(LowerBound bound) => this with { Bound = Bound.Max(bound) };

    private Plan With(Solution solution)
    {
        var candidate = solution.Score.AsCandidate(solution.Algorithm);
        var bestFirst = Candidates.Append(candidate).OrderBy(Score.Of);
        return this with
        {
            Best = Best?.OrBetter(solution) ?? solution,
            Candidates = [.. bestFirst.DistinctBy(each => each.Algorithm)],
        };
    }
}
