using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Lineweave.Gateway.Jobs;
using Lineweave.Gateway.Store;
using Lineweave.Hosting.Bus;
using Lineweave.LongRunning;
using Lineweave.V1;
using InvalidInputException = Lineweave.Core.InvalidInputException;
using WorkerKind = Lineweave.Core.WorkerKind;

namespace Lineweave.Gateway.Api;

/// <summary>Jobs as their owners see them. Every route that takes a job's name gets the job from here.</summary>
internal sealed class JobViews(
    JobStore jobs,
    DesignStore designs,
    SnapshotStore snapshots,
    WorkerCensus census,
    IWorkSender bus,
    IHostApplicationLifetime lifetime
)
{
    public static RpcException NotFound() => new(new Status(StatusCode.NotFound, "There is no job of that name."));

    public static bool IsName(string name) =>
        name.StartsWith(JobStarter.NamePrefix, StringComparison.Ordinal)
        && Guid.TryParseExact(name.AsSpan(JobStarter.NamePrefix.Length), "N", out _);

    public Task<Job> GetAsync(string name, ServerCallContext context) =>
        GetAsync(name, context.Owner(), context.CancellationToken);

    /// <summary>Another caller's job is not forbidden but absent, so that names give nothing away.</summary>
    public async Task<Job> GetAsync(string name, string owner, CancellationToken cancellation)
    {
        if (!name.StartsWith(JobStarter.NamePrefix, StringComparison.Ordinal))
        {
            throw new InvalidInputException(
                "name",
                "INVALID_NAME",
                $"A job's name has the form {JobStarter.NamePrefix}{{id}}."
            );
        }

        var job = IsName(name) ? await jobs.FindAsync(name, cancellation) : null;
        if (job is null || job.Owner != owner)
        {
            throw NotFound();
        }

        return job;
    }

    /// <summary>Cancelled when the caller leaves or the gateway stops, so that no wait holds up a shutdown.</summary>
    public CancellationTokenSource WhileServing(ServerCallContext context) =>
        CancellationTokenSource.CreateLinkedTokenSource(context.CancellationToken, lifetime.ApplicationStopping);

    public async Task<SolveMetadata> MetadataOfAsync(Job job, CancellationToken cancellation)
    {
        var phase = job.State switch
        {
            JobState.Running => job.Progress.Phase,
            JobState.Finishing => "verifying",
            _ => "done",
        };
        var waitingFor = job.State == JobState.Running ? await WaitingForAsync(job, cancellation) : "";

        // The store keeps whole milliseconds, and a new job must show the same time as when it is read back.
        var createdAt = DateTimeOffset.FromUnixTimeMilliseconds(job.CreatedAt.ToUnixTimeMilliseconds());
        return new SolveMetadata(job.Progress)
        {
            Phase = phase,
            WaitingFor = waitingFor,
            CreateTime = createdAt.ToTimestamp(),
            EndTime = job.EndedAt?.ToTimestamp(),
            Cancelled = job.IsCancelled,
        };
    }

    public async Task<Operation> OperationOfAsync(Job job, bool withDesign, CancellationToken cancellation)
    {
        var metadata = await MetadataOfAsync(job, cancellation);
        var operation = new Operation
        {
            Name = job.Name,
            Done = job.HasEnded,
            Metadata = Any.Pack(metadata),
        };
        if (job.Error is { } error)
        {
            operation.Error = new Google.Rpc.Status { Code = (int)error.StatusCode, Message = error.Detail };
        }
        else if (job.HasEnded)
        {
            var response = withDesign
                ? await ResponseOfAsync(job, cancellation)
                : new SolveResponse { Name = job.Name, NextPageToken = "0" };
            operation.Response = Any.Pack(response);
        }

        return operation;
    }

    /// <summary>Without their designs, of which even two might not fit one message.</summary>
    public async Task<List<Operation>> BrieflyAsync(IEnumerable<Job> many, CancellationToken cancellation)
    {
        var operations = new List<Operation>();
        foreach (var job in many)
        {
            operations.Add(await OperationOfAsync(job, withDesign: false, cancellation));
        }

        AnswerSizes.Fit(operations);
        return operations;
    }

    public async Task<SolveResponse> ResponseOfAsync(Job job, CancellationToken cancellation)
    {
        var first = await PageOfAsync(job, new PageToken(0), cancellation);
        return new SolveResponse
        {
            Name = job.Name,
            Design = first.Design,
            NextPageToken = first.NextPageToken,
            Notes = { job.Progress.Notes },
            Readings = { job.Progress.Readings },
        };
    }

    public async Task<GetDesignResponse> PageOfAsync(Job job, PageToken token, CancellationToken cancellation)
    {
        if (token.Snapshot is { } snapshot)
        {
            var kept = await snapshots.FindAsync(job.Name, snapshot, token.Page, cancellation);
            return ResponseOf(kept ?? throw Displaced(), token);
        }

        ThrowUnlessDone(job);
        var page = await designs.FindAsync(job.Name, token.Page, cancellation);
        if (page is not null)
        {
            return ResponseOf(page, token);
        }

        // Every design has a first page, so this job has just been deleted.
        throw token.Page == 0 ? NotFound() : PageToken.Unknown();
    }

    public static GetDesignResponse ResponseOf(DesignPage page, PageToken token) =>
        new() { Design = page.Part, NextPageToken = page.IsLast ? "" : token.Next().ToString() };

    public async Task<Problem> ProblemOfAsync(Job job, CancellationToken cancellation)
    {
        var request = await jobs.FindRequestAsync(job.Name, cancellation) ?? throw NotFound();
        return request.Problem ?? new Problem();
    }

    /// <summary>Refuses a job that has no design, because it has failed or has not finished.</summary>
    public static void ThrowUnlessDone(Job job)
    {
        if (job.Error is { } error)
        {
            throw new RpcException(error);
        }

        if (!job.HasEnded)
        {
            throw new RpcException(new Status(StatusCode.FailedPrecondition, "The job has not finished."));
        }
    }

    private static RpcException Displaced() =>
        new(new Status(StatusCode.Aborted, "That page is not kept. Ask for the best design so far again."));

    private async Task<string> WaitingForAsync(Job job, CancellationToken cancellation)
    {
        if (!bus.IsConnected)
        {
            return "the message broker";
        }

        var absent = System.Enum.GetValues<WorkerKind>().Where(kind => census.SlotsOf(kind) == 0).ToList();
        if (absent.Count == 0)
        {
            return "";
        }

        var awaited = await jobs.FindAwaitedWorkersAsync(job.Name, cancellation);
        return string.Join(" and ", awaited.Intersect(absent).Select(Describe));
    }

    private static string Describe(WorkerKind kind) =>
        kind == WorkerKind.Routing ? "a routing worker" : "a decomposition worker";
}
