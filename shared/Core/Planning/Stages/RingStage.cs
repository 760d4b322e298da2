using Lineweave.Core.Methods.Rings;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Planning.Jobs;
using Lineweave.Core.Planning.Subproblems;

namespace Lineweave.Core.Planning.Stages;

/// <summary>Spreads the branches of one ring algorithm over the workers, and concludes once all are in.</summary>
internal sealed class RingStage(Algorithm algorithm) : IStage
{
    /// <summary>The work that a batch should hold, to be worth its trip over a bus.</summary>
    private const double BatchSeconds = 0.1;

    /// <summary>Enough for a desktop's cores.</summary>
    private const int FewestBatches = 8;

    private const int MostBatches = 256;

    public Round Next(Job job, Plan plan, IReadOnlyList<Outcome> outcomes, Pace pace)
    {
        var hasBegun = plan.StageRounds > 0;
        if ((!hasBegun && !IsWanted(job, plan)) || Applicability.WhyNot(algorithm, job) is not null)
        {
            return Round.Over(plan);
        }

        var ring = Ring.Recognise(job.Instance).Ring!;
        return hasBegun ? Conclude(plan, ring) : new Round(plan, Batches(ring), "enumerating ring routings");
    }

    private bool IsWanted(Job job, Plan plan) =>
        job.Options.Algorithm == algorithm || (job.Options.Algorithm == Algorithm.Auto && !plan.IsProven);

    /// <summary>The algorithm's guarantee turns its cost into a bound, but only if every branch was tried.</summary>
    private Round Conclude(Plan plan, Ring ring)
    {
        if (plan.HasGaps)
        {
            return Round.Over(plan);
        }

        var found = plan.Candidates.First(candidate => candidate.Algorithm == algorithm.Name());
        return Round.Over(plan.With(ring.For(algorithm).BoundFrom(found.Cost)));
    }

    private List<Subproblem> Batches(Ring ring)
    {
        var enumeration = ring.For(algorithm);
        var branches = (long)enumeration.Branches;
        var work = (double)branches * enumeration.WorkPerBranch(ring);
        var fullBatches = work / (BatchSeconds * Allowance.WorkPerSecond);
        var count = (int)Math.Min(branches, Math.Clamp(fullBatches, FewestBatches, MostBatches));

        var batches = new List<Subproblem>(count);
        for (var batch = 0; batch < count; batch++)
        {
            var first = branches * batch / count;
            var firstOfNext = branches * (batch + 1) / count;
            batches.Add(new RingBranches(algorithm, first, (int)(firstOfNext - first)));
        }

        return batches;
    }
}
