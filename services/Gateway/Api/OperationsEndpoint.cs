using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Lineweave.Core;
using Lineweave.Gateway.Jobs;
using Lineweave.Gateway.Store;
using Lineweave.LongRunning;

namespace Lineweave.Gateway.Api;

internal sealed class OperationsEndpoint(
    JobStore jobs,
    JobWatcher watcher,
    JobEndings endings,
    JobViews views,
    TimeProvider clock
) : Operations.OperationsBase
{
    private const int DefaultPageSize = 100;
    private const int MostPageSize = 1_000;
    private const string AfterEveryName = JobStarter.NamePrefix + "g";
    private const double MostWaitSeconds = 3_600;

    public override async Task<ListOperationsResponse> ListOperations(
        ListOperationsRequest request,
        ServerCallContext context
    )
    {
        bool? haveEnded = request.Filter.Replace(" ", "", StringComparison.Ordinal) switch
        {
            "" => null,
            "done=true" => true,
            "done=false" => false,
            _ => throw new InvalidInputException(
                "filter",
                "INVALID_FILTER",
                "The filter must be empty, done=true or done=false."
            ),
        };
        var size = request.PageSize switch
        {
            < 0 => throw new InvalidInputException("page_size", "OUT_OF_RANGE", "The page size must not be negative."),
            0 => DefaultPageSize,
            _ => Math.Min(request.PageSize, MostPageSize),
        };
        var before =
            request.PageToken.Length == 0 ? AfterEveryName
            : JobViews.IsName(JobStarter.NamePrefix + request.PageToken) ? JobStarter.NamePrefix + request.PageToken
            : throw new InvalidInputException(
                "page_token",
                "INVALID_PAGE_TOKEN",
                "The page token is not one that this list gave out."
            );

        var found = await jobs.ListAsync(context.Owner(), before, haveEnded, size + 1, context.CancellationToken);
        return new ListOperationsResponse
        {
            Operations = { await views.BrieflyAsync(found.Take(size), context.CancellationToken) },
            NextPageToken = found.Count > size ? found[size - 1].Name[JobStarter.NamePrefix.Length..] : "",
        };
    }

    public override async Task<Operation> GetOperation(GetOperationRequest request, ServerCallContext context) =>
        await views.OperationOfAsync(
            await views.GetAsync(request.Name, context),
            withDesign: true,
            context.CancellationToken
        );

    public override async Task<Empty> DeleteOperation(DeleteOperationRequest request, ServerCallContext context)
    {
        await endings.DeleteAsync((await views.GetAsync(request.Name, context)).Name, context.CancellationToken);
        return new Empty();
    }

    public override async Task<Empty> CancelOperation(CancelOperationRequest request, ServerCallContext context)
    {
        await endings.CancelAsync((await views.GetAsync(request.Name, context)).Name, context.CancellationToken);
        return new Empty();
    }

    public override async Task<Operation> WaitOperation(WaitOperationRequest request, ServerCallContext context)
    {
        var job = await views.GetAsync(request.Name, context);
        var asked = request.Timeout is { } timeout ? timeout.Seconds + (timeout.Nanos / 1e9) : MostWaitSeconds;
        var untilDeadline = (context.DeadlineIfAny() - clock.GetUtcNow())?.TotalSeconds ?? double.MaxValue;
        using var waiting = views.WhileServing(context);
        waiting.CancelAfter(
            TimeSpan.FromSeconds(
                Math.Clamp(Math.Min(asked, Math.Max(untilDeadline / 2, untilDeadline - 1)), 0, MostWaitSeconds)
            )
        );
        await ((Task)watcher.WaitAsync(job, waiting.Token)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return await GetOperation(new GetOperationRequest { Name = request.Name }, context);
    }
}
