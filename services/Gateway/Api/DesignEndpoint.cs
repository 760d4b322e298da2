using System.Globalization;
using Grpc.Core;
using Lineweave.Gateway.Jobs;
using Lineweave.Gateway.Store;
using Lineweave.V1;
using Fault = Lineweave.Core.Fault;
using InvalidInputException = Lineweave.Core.InvalidInputException;

namespace Lineweave.Gateway.Api;

internal sealed class DesignEndpoint(
    JobRunner runner, JobWaiter waiter, JobStore jobs, DesignStore designs, BackgroundTasks background, IHostApplicationLifetime lifetime)
    : DesignService.DesignServiceBase
{
    private const string NamePrefix = "operations/";

    public override async Task<SolveResponse> Solve(SolveRequest request, ServerCallContext context)
    {
        var job = await StartAsync(request, context);
        var page = await ReadPageAsync(await WaitAsync(job.Id, context), 0, context);
        return new SolveResponse { Design = page.Part, Name = NamePrefix + job.Id, NextPageToken = TokenAfter(page) };
    }

    public override async Task<GetDesignResponse> GetDesign(GetDesignRequest request, ServerCallContext context)
    {
        if (!request.Name.StartsWith(NamePrefix, StringComparison.Ordinal))
        {
            throw Refusal.Of([new Fault("name", "INVALID_NAME", $"A job's name has the form {NamePrefix}{{id}}.")], context);
        }

        var number = 0;
        if (request.PageToken.Length > 0 && !int.TryParse(request.PageToken, NumberStyles.None, CultureInfo.InvariantCulture, out number))
        {
            throw BadPageToken(context);
        }

        var page = await ReadPageAsync(await jobs.FindAsync(request.Name[NamePrefix.Length..], context.CancellationToken), number, context);
        return new GetDesignResponse { Design = page.Part, NextPageToken = TokenAfter(page) };
    }

    private async Task<Job> StartAsync(SolveRequest request, ServerCallContext context)
    {
        try
        {
            DateTimeOffset? deadline = context.Deadline == DateTime.MaxValue ? null : new DateTimeOffset(context.Deadline, TimeSpan.Zero);
            return await runner.StartAsync(request, deadline, context.CancellationToken);
        }
        catch (InvalidInputException invalid)
        {
            throw Refusal.Of(invalid.Faults, context);
        }
    }

    private async Task<Job?> WaitAsync(string job, ServerCallContext context)
    {
        using var giveUp = CancellationTokenSource.CreateLinkedTokenSource(context.CancellationToken, lifetime.ApplicationStopping);
        try
        {
            return await waiter.WaitAsync(job, giveUp.Token);
        }
        catch (OperationCanceledException)
        {
            // The caller never learnt the job's name, so further rounds would be for nobody.
            background.Run(job, stop => runner.StopAsync(job, stop));
            throw new RpcException(context.CancellationToken.IsCancellationRequested
                ? Status.DefaultCancelled
                : new Status(StatusCode.Unavailable, "The gateway is shutting down."));
        }
    }

    private async Task<DesignPage> ReadPageAsync(Job? job, int number, ServerCallContext context) => job switch
    {
        null => throw new RpcException(new Status(StatusCode.NotFound, "There is no job of that name.")),
        { Error: { } error } => throw new RpcException(error),
        { HasEnded: false } => throw new RpcException(new Status(StatusCode.FailedPrecondition, "The job has not finished.")),
        _ => await designs.FindAsync(job.Id, number, context.CancellationToken) ?? throw BadPageToken(context),
    };

    private static string TokenAfter(DesignPage page) => page.IsLast ? "" : (page.Number + 1).ToString(CultureInfo.InvariantCulture);

    private static RpcException BadPageToken(ServerCallContext context) =>
        Refusal.Of([new Fault("page_token", "INVALID_PAGE_TOKEN", "The page token is not one of this design's.")], context);
}
