using Grpc.Core;
using Lineweave.Gateway.Jobs;
using Lineweave.LongRunning;
using Lineweave.V1;
using InvalidInputException = Lineweave.Core.InvalidInputException;

namespace Lineweave.Gateway.Api;

internal sealed class DesignEndpoint(
    JobStarter starter,
    JobWatcher watcher,
    JobViews views,
    WaitingCalls waitingCalls,
    BestSoFar bestSoFar
) : DesignService.DesignServiceBase
{
    public override Task<SolveResponse> Solve(SolveRequest request, ServerCallContext context) =>
        waitingCalls.SolveAsync(request, context);

    public override async Task<Operation> StartSolve(SolveRequest request, ServerCallContext context)
    {
        var submission = Submissions.Check(request);
        var jobs = await starter.StartAsync([submission], context.Owner(), deadline: null, context.CancellationToken);
        return await views.OperationOfAsync(jobs[0], withDesign: true, context.CancellationToken);
    }

    public override async Task<BatchStartSolveResponse> BatchStartSolve(
        BatchStartSolveRequest request,
        ServerCallContext context
    )
    {
        var submissions = Submissions.Check(request);
        var jobs = await starter.StartAsync(submissions, context.Owner(), deadline: null, context.CancellationToken);
        var operations = await views.BrieflyAsync(jobs, context.CancellationToken);
        return new BatchStartSolveResponse { Operations = { operations } };
    }

    public override async Task WatchSolve(
        WatchSolveRequest request,
        IServerStreamWriter<SolveMetadata> responseStream,
        ServerCallContext context
    )
    {
        using var waiting = views.WhileServing(context);
        var start = await views.GetAsync(request.Name, context);
        SolveMetadata? told = null;
        await foreach (var job in watcher.WatchAsync(start, waiting.Token))
        {
            var metadata = await views.MetadataOfAsync(job, waiting.Token);
            if (!metadata.Equals(told))
            {
                told = metadata;
                await responseStream.WriteAsync(metadata, context.CancellationToken);
            }
        }

        // A watch stops before its job's end only if the job is deleted.
        if (told!.EndTime is null)
        {
            throw JobViews.NotFound();
        }
    }

    public override async Task<GetDesignResponse> GetDesign(GetDesignRequest request, ServerCallContext context)
    {
        var job = await views.GetAsync(request.Name, context);
        var token = PageToken.Parse(request.PageToken);
        if (request.BestSoFar && request.PageToken.Length == 0 && !job.HasEnded)
        {
            using var waiting = views.WhileServing(context);
            if (await bestSoFar.FirstPageAsync(job.Name, waiting.Token) is { } first)
            {
                return first;
            }

            // Its best design is its final one, which is being made already.
            job = await watcher.WaitAsync(job, waiting.Token) ?? throw JobViews.NotFound();
        }

        return await views.PageOfAsync(job, token, context.CancellationToken);
    }

    public override async Task StreamDesign(
        GetDesignRequest request,
        IServerStreamWriter<Chunk> responseStream,
        ServerCallContext context
    )
    {
        do
        {
            var page = await GetDesign(request, context);
            await responseStream.WriteInChunksAsync(page.Design, context.CancellationToken);
            request.PageToken = page.NextPageToken;
        } while (request.PageToken.Length > 0);
    }

    public override async Task<GetProblemResponse> GetProblem(GetProblemRequest request, ServerCallContext context)
    {
        var job = await views.GetAsync(request.Name, context);
        var problem = await views.ProblemOfAsync(job, context.CancellationToken);
        return new GetProblemResponse { Problem = problem };
    }

    public override async Task StreamProblem(
        GetProblemRequest request,
        IServerStreamWriter<Chunk> responseStream,
        ServerCallContext context
    )
    {
        var response = await GetProblem(request, context);
        await responseStream.WriteInChunksAsync(response, context.CancellationToken);
    }

    public override Task<ValidateProblemResponse> ValidateProblem(SolveRequest request, ServerCallContext context)
    {
        var response = new ValidateProblemResponse();
        try
        {
            var submission = Submissions.Check(request);
            response.Valid = true;
            response.Notes.AddRange(submission.Notes);
            response.Readings.AddRange(submission.Readings);
        }
        catch (InvalidInputException invalid)
        {
            response.Violations.AddRange(AnswerSizes.ViolationsOf(invalid.Faults));
            response.ViolationCount = invalid.Faults.Count;
        }

        return Task.FromResult(response);
    }

    public override Task<ConvertProblemResponse> ConvertProblem(ProblemFiles request, ServerCallContext context) =>
        Task.FromResult(UploadedFiles.Read(request, allowsNoDemands: true));

    public override async Task StreamConvertedProblem(
        ProblemFiles request,
        IServerStreamWriter<Chunk> responseStream,
        ServerCallContext context
    )
    {
        var response = await ConvertProblem(request, context);
        await responseStream.WriteInChunksAsync(response, context.CancellationToken);
    }

    public override Task<VerifyDesignResponse> VerifyDesign(VerifyDesignRequest request, ServerCallContext context) =>
        Task.FromResult(DesignChecks.Verify(request));

    public override Task<AnalyzeFailuresResponse> AnalyzeFailures(
        AnalyzeFailuresRequest request,
        ServerCallContext context
    ) => Task.FromResult(DesignChecks.AnalyzeFailures(request));
}
