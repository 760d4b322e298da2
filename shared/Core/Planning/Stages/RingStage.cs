using System.Numerics;
using Lineweave.Core.Methods.Rings;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Planning.Jobs;
using Lineweave.Core.Planning.Subproblems;

namespace Lineweave.Core.Planning.Stages;

/// <summary>Spreads the branches of one ring algorithm over the workers, and draws its conclusion once all are in.</summary>
internal sealed class RingStage(Algorithm algorithm) : IStage
{
    private const int MostBatches = 256;
    private const double BatchSeconds = 0.1;
    private const double UnaskedSeconds = 0.2;
    private const double AskedSeconds = 300;

    /// <summary>Null when the algorithm applies and its enumeration can finish.</summary>
    public static string? WhyNot(Algorithm algorithm, Job job)
    {
        var (ring, whyNot) = Ring.Recognise(job.Instance);
        if (ring is null)
        {
            return whyNot;
        }

        var enumeration = ring.For(algorithm);
        var seconds = job.Options.Algorithm == algorithm ? AskedSeconds : UnaskedSeconds;
        var (branches, most) = (
            enumeration.Branches,
            new BigInteger(seconds * Allowance.WorkPerSecond / enumeration.WorkPerBranch(ring))
        );
        var count = branches > long.MaxValue ? $"over 10^{(int)BigInteger.Log10(branches)}" : $"{branches:N0}";
        return branches > most
            ? $"its enumeration has {count} branches, and only {most:N0} can be finished on a ring of this size; use 'exact'"
            : null;
    }

    public Round Next(Job job, Plan plan, IReadOnlyList<Outcome> outcomes, Pace pace)
    {
        var isWanted =
            job.Options.Algorithm == algorithm || (job.Options.Algorithm == Algorithm.Auto && !plan.IsProven);
        if ((plan.StageRounds == 0 && !isWanted) || WhyNot(algorithm, job) is not null)
        {
            return Round.Over(plan);
        }

        var ring = Ring.Recognise(job.Instance).Ring!;
        var enumeration = ring.For(algorithm);
        if (plan.StageRounds > 0)
        {
            var cost = plan.Candidates.FirstOrDefault(candidate => candidate.Algorithm == algorithm.Name())?.Cost;
            return Round.Over(
                plan.HasGaps ? plan : plan with { Bound = plan.Bound.Max(enumeration.BoundFrom(cost!.Value)) }
            );
        }

        var branches = (int)enumeration.Branches;
        var batchesOfWork =
            (double)branches * enumeration.WorkPerBranch(ring) / (BatchSeconds * Allowance.WorkPerSecond);
        var batches = (int)Math.Min(branches, Math.Clamp(batchesOfWork, 8, MostBatches));
        long Start(int batch) => (long)branches * batch / batches;
        var work = Enumerable
            .Range(0, batches)
            .Select(batch => new RingBranches(algorithm, Start(batch), (int)(Start(batch + 1) - Start(batch))));
        return new Round(plan, [.. work], "enumerating ring routings");
    }
}
