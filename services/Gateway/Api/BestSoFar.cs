using System.Security.Cryptography;
using Google.Protobuf;
using Grpc.Core;
using Lineweave.Gateway.Jobs;
using Lineweave.Gateway.Store;
using Lineweave.Mapping;
using Lineweave.V1;

namespace Lineweave.Gateway.Api;

/// <summary>Makes the design that a running job would have if it were stopped now, and leaves the job alone.</summary>
internal sealed class BestSoFar(JobStore jobs, Planners planners, SnapshotStore snapshots) : IDisposable
{
    /// <summary>Expanding a large design takes a core and much memory, so further callers wait their turn.</summary>
    private const int MostAtOnce = 2;

    private readonly SemaphoreSlim turns = new(MostAtOnce);

    /// <returns>Null if the job has stopped running.</returns>
    public async Task<GetDesignResponse?> FirstPageAsync(string job, CancellationToken cancellation)
    {
        await turns.WaitAsync(cancellation);
        try
        {
            var planner = await planners.FindAsync(job, cancellation);
            if (planner is null)
            {
                return null;
            }

            var plan = await PlanIfStoppedAsync(job, planner, cancellation);
            return plan is null ? null : await FirstPageOfAsync(job, planner, plan, cancellation);
        }
        finally
        {
            turns.Release();
        }
    }

    public void Dispose() => turns.Dispose();

    private async Task<ByteString?> PlanIfStoppedAsync(string job, JobPlanner planner, CancellationToken cancellation)
    {
        // The lock keeps the plan and the outcomes to one round.
        (ByteString Plan, IReadOnlyList<ByteString?> Outcomes) round;
        await using (var transaction = await jobs.LockAsync(job, Durability.Repeatable, cancellation))
        {
            if (transaction is not { Job.State: JobState.Running })
            {
                return null;
            }

            round = await transaction.ReadRoundAsync();
        }

        var stopped = planner.Stop(round.Plan, round.Outcomes);
        if (stopped.Progress.BestCost is null)
        {
            throw new RpcException(new Status(StatusCode.FailedPrecondition, "The job has no design yet."));
        }

        return stopped.Plan;
    }

    private async Task<GetDesignResponse> FirstPageOfAsync(
        string job,
        JobPlanner planner,
        ByteString plan,
        CancellationToken cancellation
    )
    {
        var planHash = ByteString.CopyFrom(SHA256.HashData(plan.Span));
        if (await snapshots.FindNumberAsync(job, planHash, cancellation) is { } known)
        {
            var stored = await snapshots.FindAsync(job, known, page: 0, cancellation);
            if (stored is not null)
            {
                return JobViews.ResponseOf(stored, new PageToken(0, known));
            }
        }

        var design = await Finisher.ExpandAsync(planner, plan, cancellation);
        using var pages = DesignPages.Of(design with { CutShort = true }).GetEnumerator();
        pages.MoveNext();
        var first = pages.Current;
        if (first.IsLast)
        {
            return new GetDesignResponse { Design = first.Part };
        }

        var snapshot = await snapshots.BeginAsync(job, planHash, cancellation);
        while (pages.MoveNext())
        {
            await snapshots.AddAsync(job, snapshot, pages.Current, cancellation);
        }

        // Stored last, so that whoever finds the first page finds them all.
        await snapshots.AddAsync(job, snapshot, first, cancellation);
        return JobViews.ResponseOf(first, new PageToken(0, snapshot));
    }
}
