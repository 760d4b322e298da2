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

    /// <summary>Ids are hexadecimal, so they all sort before "g".</summary>
    private const string AfterEveryName = JobStarter.NamePrefix + "g";

    /// <summary>The longest that one call waits for a job.</summary>
    private const double MostWaitSeconds = 3_600;

    /// <summary>A wait ends this long before the call's deadline, so that the answer arrives in time.</summary>
    private const double AnswerSeconds = 1;

    public override async Task<ListOperationsResponse> ListOperations(
        ListOperationsRequest request,
        ServerCallContext context
    )
    {
        var haveEnded = ReadFilter(request.Filter);
        var size = ReadPageSize(request.PageSize);
        var before = ReadPageToken(request.PageToken);

        // One job more than the page holds tells whether another page follows.
        var found = await jobs.ListAsync(context.Owner(), before, haveEnded, size + 1, context.CancellationToken);
        var operations = await views.BrieflyAsync(found.Take(size), context.CancellationToken);
        var response = new ListOperationsResponse { Operations = { operations } };
        if (found.Count > size)
        {
            var lastListed = found[size - 1];
            response.NextPageToken = lastListed.Name[JobStarter.NamePrefix.Length..];
        }

        return response;
    }

    public override async Task<Operation> GetOperation(GetOperationRequest request, ServerCallContext context)
    {
        var job = await views.GetAsync(request.Name, context);
        return await views.OperationOfAsync(job, withDesign: true, context.CancellationToken);
    }

    public override async Task<Empty> DeleteOperation(DeleteOperationRequest request, ServerCallContext context)
    {
        var job = await views.GetAsync(request.Name, context);
        await endings.DeleteAsync(job.Name, context.CancellationToken);
        return new Empty();
    }

    public override async Task<Empty> CancelOperation(CancelOperationRequest request, ServerCallContext context)
    {
        var job = await views.GetAsync(request.Name, context);
        await endings.CancelAsync(job.Name, context.CancellationToken);
        return new Empty();
    }

    public override async Task<Operation> WaitOperation(WaitOperationRequest request, ServerCallContext context)
    {
        var job = await views.GetAsync(request.Name, context);
        using var waiting = views.WhileServing(context);
        waiting.CancelAfter(TimeToWait(request.Timeout, context.DeadlineIfAny()));

        // However the wait ends, the answer is the job as it then stands.
        Task wait = watcher.WaitAsync(job, waiting.Token);
        await wait.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return await GetOperation(new GetOperationRequest { Name = request.Name }, context);
    }

    /// <returns>Whether the listed jobs must have ended, or null for all jobs.</returns>
    private static bool? ReadFilter(string filter) =>
        filter.Replace(" ", "", StringComparison.Ordinal) switch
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

    private static int ReadPageSize(int asked) =>
        asked switch
        {
            < 0 => throw new InvalidInputException("page_size", "OUT_OF_RANGE", "The page size must not be negative."),
            0 => DefaultPageSize,
            _ => Math.Min(asked, MostPageSize),
        };

    /// <returns>The name before which the page's jobs sort.</returns>
    private static string ReadPageToken(string token)
    {
        if (token.Length == 0)
        {
            return AfterEveryName;
        }

        var name = JobStarter.NamePrefix + token;
        if (!JobViews.IsName(name))
        {
            throw new InvalidInputException(
                "page_token",
                "INVALID_PAGE_TOKEN",
                "The page token is not one that this list gave out."
            );
        }

        return name;
    }

    private TimeSpan TimeToWait(Duration? timeout, DateTimeOffset? deadline)
    {
        var seconds = MostWaitSeconds;
        if (timeout is not null)
        {
            seconds = timeout.Seconds + ((double)timeout.Nanos / Duration.NanosecondsPerSecond);
        }

        if (deadline is not null)
        {
            // Even a call with a short deadline waits for half of it.
            var secondsLeft = (deadline.Value - clock.GetUtcNow()).TotalSeconds;
            var affordable = Math.Max(secondsLeft / 2, secondsLeft - AnswerSeconds);
            seconds = Math.Min(seconds, affordable);
        }

        return TimeSpan.FromSeconds(Math.Clamp(seconds, 0, MostWaitSeconds));
    }
}
