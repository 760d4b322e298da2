using System.Globalization;
using Grpc.Core;
using Lineweave.Gateway.Jobs;
using Lineweave.LongRunning;
using Lineweave.Mapping;
using Lineweave.V1;
using InvalidInputException = Lineweave.Core.InvalidInputException;

namespace Lineweave.Gateway.Api;

internal sealed class DesignEndpoint(
    JobStarter starter,
    JobWatcher watcher,
    JobEndings endings,
    JobViews views,
    BackgroundTasks background
) : DesignService.DesignServiceBase
{
    private const string JobHeader = "lineweave-job";
    private const int MostViolations = 1_000;

    public override async Task<SolveResponse> Solve(SolveRequest request, ServerCallContext context)
    {
        var job = (
            await starter.StartAsync(
                [Submissions.Check(request)],
                context.Owner(),
                context.DeadlineIfAny(),
                context.CancellationToken
            )
        )[0];
        try
        {
            // Over JSON, sending the headers now would also fix the status code.
            context.GetHttpContext().Response.Headers[JobHeader] = job.Name;
            await (
                context.GetHttpContext().Request.IsGrpc() ? context.WriteResponseHeadersAsync([]) : Task.CompletedTask
            );
            using var waiting = views.WhileServing(context);
            return await views.ResponseOfAsync(
                await watcher.WaitAsync(job, waiting.Token) ?? throw JobViews.NotFound(),
                context.CancellationToken
            );
        }
        catch (Exception) when (context.CancellationToken.IsCancellationRequested)
        {
            background.Run(job.Name, stop => endings.CancelAsync(job.Name, stop));
            throw;
        }
    }

    public override async Task<Operation> StartSolve(SolveRequest request, ServerCallContext context)
    {
        var jobs = await starter.StartAsync(
            [Submissions.Check(request)],
            context.Owner(),
            deadline: null,
            context.CancellationToken
        );
        return await views.OperationOfAsync(jobs[0], withDesign: true, context.CancellationToken);
    }

    public override async Task<BatchStartSolveResponse> BatchStartSolve(
        BatchStartSolveRequest request,
        ServerCallContext context
    )
    {
        var jobs = await starter.StartAsync(
            Submissions.Check(request),
            context.Owner(),
            deadline: null,
            context.CancellationToken
        );
        return new BatchStartSolveResponse
        {
            Operations = { await views.BrieflyAsync(jobs, context.CancellationToken) },
        };
    }

    public override async Task WatchSolve(
        WatchSolveRequest request,
        IServerStreamWriter<SolveMetadata> responseStream,
        ServerCallContext context
    )
    {
        using var waiting = views.WhileServing(context);
        SolveMetadata? told = null;
        await foreach (var job in watcher.WatchAsync(await views.GetAsync(request.Name, context), waiting.Token))
        {
            if (await views.MetadataOfAsync(job, waiting.Token) is var metadata && !metadata.Equals(told))
            {
                await responseStream.WriteAsync(told = metadata, context.CancellationToken);
            }
        }

        if (told!.EndTime is null)
        {
            throw JobViews.NotFound();
        }
    }

    public override async Task<GetDesignResponse> GetDesign(GetDesignRequest request, ServerCallContext context)
    {
        var number =
            request.PageToken.Length == 0 ? 0
            : int.TryParse(request.PageToken, NumberStyles.None, CultureInfo.InvariantCulture, out var parsed) ? parsed
            : -1;
        var (part, next) = await views.PageOfAsync(
            await views.GetAsync(request.Name, context),
            number,
            context.CancellationToken
        );
        return new GetDesignResponse { Design = part, NextPageToken = next };
    }

    public override async Task<GetProblemResponse> GetProblem(GetProblemRequest request, ServerCallContext context) =>
        new()
        {
            Problem = await views.ProblemOfAsync(
                await views.GetAsync(request.Name, context),
                context.CancellationToken
            ),
        };

    public override Task<ValidateProblemResponse> ValidateProblem(SolveRequest request, ServerCallContext context)
    {
        try
        {
            return Task.FromResult(
                new ValidateProblemResponse { Valid = true, Notes = { Submissions.Check(request).Notes } }
            );
        }
        catch (InvalidInputException invalid)
        {
            return Task.FromResult(
                new ValidateProblemResponse
                {
                    Violations = { Violations(invalid.Faults) },
                    ViolationCount = invalid.Faults.Count,
                }
            );
        }
    }

    public override Task<ConvertProblemResponse> ConvertProblem(ProblemFiles request, ServerCallContext context)
    {
        var (problem, notes) = UploadedFiles.Read(request, allowsNoDemands: true);
        return Task.FromResult(new ConvertProblemResponse { Problem = problem, Notes = { notes } });
    }

    public override Task<VerifyDesignResponse> VerifyDesign(VerifyDesignRequest request, ServerCallContext context)
    {
        var verdict = Core.Verifier.Verify(
            Core.Problem.From((request.Problem ?? new()).ToModel()),
            (request.Design ?? new()).ToModel()
        );
        return Task.FromResult(
            new VerifyDesignResponse
            {
                Valid = verdict.Violations.Count == 0,
                Violations = { Violations(verdict.Violations) },
                ViolationCount = verdict.Violations.Count,
                Cost = verdict.Cost,
                UnservedUnits = verdict.UnservedUnits,
            }
        );
    }

    private static IEnumerable<Violation> Violations(IEnumerable<Core.Fault> faults) =>
        faults
            .Take(MostViolations)
            .Select(fault => new Violation
            {
                Field = fault.Field,
                Reason = fault.Reason,
                Description = fault.Message,
            });
}
