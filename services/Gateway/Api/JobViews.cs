using System.Globalization;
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
    public async Task<Job> GetAsync(string name, string owner, CancellationToken cancellation) =>
        !name.StartsWith(JobStarter.NamePrefix, StringComparison.Ordinal)
            ? throw new InvalidInputException(
                "name",
                "INVALID_NAME",
                $"A job's name has the form {JobStarter.NamePrefix}{{id}}."
            )
        : IsName(name) && await jobs.FindAsync(name, cancellation) is { } job && job.Owner == owner ? job
        : throw NotFound();

    /// <summary>Cancelled when the caller leaves or the gateway stops, so that no wait holds up a shutdown.</summary>
    public CancellationTokenSource WhileServing(ServerCallContext context) =>
        CancellationTokenSource.CreateLinkedTokenSource(context.CancellationToken, lifetime.ApplicationStopping);

    public async Task<SolveMetadata> MetadataOfAsync(Job job, CancellationToken cancellation) =>
        new(job.Progress)
        {
            Phase = job.State switch
            {
                JobState.Running => job.Progress.Phase,
                JobState.Finishing => "verifying",
                _ => "done",
            },
            WaitingFor = job.State == JobState.Running ? await WaitingForAsync(job, cancellation) : "",
            CreateTime = DateTimeOffset.FromUnixTimeMilliseconds(job.CreatedAt.ToUnixTimeMilliseconds()).ToTimestamp(),
            EndTime = job.EndedAt?.ToTimestamp(),
            Cancelled = job.IsCancelled,
        };

    public async Task<Operation> OperationOfAsync(Job job, bool withDesign, CancellationToken cancellation)
    {
        var operation = new Operation
        {
            Name = job.Name,
            Done = job.HasEnded,
            Metadata = Any.Pack(await MetadataOfAsync(job, cancellation)),
        };
        if (job.Error is { } error)
        {
            operation.Error = new Google.Rpc.Status { Code = (int)error.StatusCode, Message = error.Detail };
        }
        else if (job.HasEnded)
        {
            operation.Response = Any.Pack(
                withDesign
                    ? await ResponseOfAsync(job, cancellation)
                    : new SolveResponse { Name = job.Name, NextPageToken = "0" }
            );
        }

        return operation;
    }

    /// <summary>Without their designs, of which even two might not fit one message.</summary>
    public ValueTask<List<Operation>> BrieflyAsync(IEnumerable<Job> many, CancellationToken cancellation) =>
        many.ToAsyncEnumerable()
            .Select(async (Job job, CancellationToken token) => await OperationOfAsync(job, withDesign: false, token))
            .ToListAsync(cancellation);

    public async Task<SolveResponse> ResponseOfAsync(Job job, CancellationToken cancellation)
    {
        var (part, next) = await PageOfAsync(job, 0, cancellation);
        return new SolveResponse
        {
            Name = job.Name,
            Design = part,
            NextPageToken = next,
            Notes = { job.Progress.Notes },
        };
    }

    public async Task<(Design Part, string NextToken)> PageOfAsync(
        Job job,
        int number,
        CancellationToken cancellation
    ) =>
        await designs.FindAsync(Finished(job).Name, number, cancellation) is { } page
            ? (page.Part, page.IsLast ? "" : (number + 1).ToString(CultureInfo.InvariantCulture))
            : throw (
                number == 0
                    ? NotFound()
                    : new InvalidInputException(
                        "page_token",
                        "INVALID_PAGE_TOKEN",
                        "The page token is not one of this design's."
                    )
            );

    public async Task<Problem> ProblemOfAsync(Job job, CancellationToken cancellation) =>
        (await jobs.FindRequestAsync(job.Name, cancellation) ?? throw NotFound()).Problem ?? new();

    public static Job Finished(Job job) =>
        job switch
        {
            { Error: { } error } => throw new RpcException(error),
            { HasEnded: false } => throw new RpcException(
                new Status(StatusCode.FailedPrecondition, "The job has not finished.")
            ),
            _ => job,
        };

    private async Task<string> WaitingForAsync(Job job, CancellationToken cancellation)
    {
        if (!bus.IsConnected)
        {
            return "the message broker";
        }

        var absent = System.Enum.GetValues<WorkerKind>().Where(kind => census.SlotsOf(kind) == 0).ToList();
        var awaited =
            absent.Count == 0 ? [] : (await jobs.FindAwaitedWorkersAsync(job.Name, cancellation)).Intersect(absent);
        return string.Join(
            " and ",
            awaited.Select(kind => kind == WorkerKind.Routing ? "a routing worker" : "a decomposition worker")
        );
    }
}
