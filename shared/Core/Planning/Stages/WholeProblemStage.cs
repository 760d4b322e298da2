using Lineweave.Core.Methods.Integer;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Planning.Jobs;
using Lineweave.Core.Planning.Subproblems;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Planning.Stages;

/// <summary>Which of its two turns the integer program has.</summary>
internal enum ProgramTurn
{
    /// <summary>Before the long search and on a share of its budget, so that a proof spares the rest.</summary>
    Early,

    /// <summary>After it, and only without a time limit, where a small problem's budget is milliseconds.</summary>
    Last,
}

/// <summary>Hands a small problem that is still unproven to the integer program, in one subproblem.</summary>
internal sealed class WholeProblemStage(ProgramTurn turn) : IStage
{
    /// <summary>The share of the budget that the early turn may take.</summary>
    private const double EarlyShare = 0.4;

    /// <summary>Without a time limit, a shorter early turn is not worth loading the solver for.</summary>
    private const double LeastEarlySeconds = 2;

    /// <summary>What the last turn may take.</summary>
    private const double LastSeconds = 2;

    /// <summary>The same when the algorithm was asked for by name, and the most that any turn takes unasked.</summary>
    private const double MostSeconds = 30;

    /// <summary>A program is tried if it has a second for each so much of its <see cref="Choices.Size"/>.</summary>
    private const double SizePerSecond = 6_000;

    /// <summary>A larger one seldom finishes at all, so the search keeps its time.</summary>
    private const long MostSizeUnasked = 30_000;

    /// <summary>Up to here paths are few and short, and a program is quick for its size.</summary>
    private const int MostNodesOfTiny = 6;

    public Round Next(Job job, Plan plan, IReadOnlyList<Outcome> outcomes, Pace pace)
    {
        var isAllowed = job.Options.Algorithm is Algorithm.Auto or Algorithm.Exact;
        if (!isAllowed || plan.StageRounds > 0 || plan.IsProven || plan.Best is not { } best)
        {
            return Round.Over(plan);
        }

        var budget = new Budget(job, plan, pace);
        var seconds = turn == ProgramTurn.Early ? EarlySeconds(job, best, budget) : SecondsAtLast(job, best, budget);
        var mostSize = IsAskedFor(job, best) ? SolveWhole.MostSize : AffordableSize(job.Instance, seconds);
        if (seconds == 0 || Choices.Within(job.Instance, mostSize) is null)
        {
            return Round.Over(plan);
        }

        // Work that is counted is not taken from the search, which then does no worse for a try that fails.
        var work = new SolveWhole(best, new Allowance(seconds, budget.IsTimed));
        return new Round(plan, [work], "proving");
    }

    private static long AffordableSize(Instance instance, double seconds)
    {
        var isTiny = instance.Network.NodeCount <= MostNodesOfTiny;
        var forTheSeconds = (long)Math.Min(seconds * SizePerSecond, MostSizeUnasked);
        return isTiny && seconds >= LastSeconds ? MostSizeUnasked : forTheSeconds;
    }

    private static bool IsAskedFor(Job job, Solution best) =>
        job.Options.Algorithm == Algorithm.Exact && IsBeyondBranchAndBound(job.Instance, best);

    /// <summary>Where the branch and bound applies, it is far quicker.</summary>
    private static bool IsBeyondBranchAndBound(Instance instance, Solution best) =>
        instance.HasConstraints || instance.Tariff is not null || best.IsRerouted;

    private static double EarlySeconds(Job job, Solution best, Budget budget)
    {
        if (!IsBeyondBranchAndBound(job.Instance, best))
        {
            return 0;
        }

        var share = Math.Min(EarlyShare * budget.Seconds, budget.SecondsUntil(1));
        var seconds = IsAskedFor(job, best) ? share : Math.Min(share, MostSeconds);
        return budget.IsTimed || seconds >= LeastEarlySeconds ? seconds : 0;
    }

    private static double SecondsAtLast(Job job, Solution best, Budget budget)
    {
        if (budget.IsTimed)
        {
            return 0;
        }

        return IsAskedFor(job, best) ? MostSeconds : LastSeconds;
    }
}
