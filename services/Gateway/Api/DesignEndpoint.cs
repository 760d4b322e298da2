using System.Globalization;
using Grpc.Core;
using Lineweave.Gateway.Jobs;
using Lineweave.Gateway.Store;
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

    /// <summary>How many violations a response lists. It still counts them all.</summary>
    private const int MostViolations = 1_000;

    /// <summary>A number that no page of a design has.</summary>
    private const int NoSuchPage = -1;

    public override async Task<SolveResponse> Solve(SolveRequest request, ServerCallContext context)
    {
        var job = await StartAsync(request, context.DeadlineIfAny(), context);
        try
        {
            var call = context.GetHttpContext();
            call.Response.Headers[JobHeader] = job.Name;

            // Over JSON, sending the headers now would also fix the status code.
            if (call.Request.IsGrpc())
            {
                await context.WriteResponseHeadersAsync([]);
            }

            using var waiting = views.WhileServing(context);
            var ended = await watcher.WaitAsync(job, waiting.Token) ?? throw JobViews.NotFound();
            return await views.ResponseOfAsync(ended, context.CancellationToken);
        }
        catch (Exception) when (context.CancellationToken.IsCancellationRequested)
        {
            background.Run(job.Name, stop => endings.CancelAsync(job.Name, stop));
            throw;
        }
    }

    public override async Task<Operation> StartSolve(SolveRequest request, ServerCallContext context)
    {
        var job = await StartAsync(request, deadline: null, context);
        return await views.OperationOfAsync(job, withDesign: true, context.CancellationToken);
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
        var (part, next) = await views.PageOfAsync(job, PageNumberOf(request.PageToken), context.CancellationToken);
        return new GetDesignResponse { Design = part, NextPageToken = next };
    }

    public override async Task<GetProblemResponse> GetProblem(GetProblemRequest request, ServerCallContext context)
    {
        var job = await views.GetAsync(request.Name, context);
        var problem = await views.ProblemOfAsync(job, context.CancellationToken);
        return new GetProblemResponse { Problem = problem };
    }

    public override Task<ValidateProblemResponse> ValidateProblem(SolveRequest request, ServerCallContext context)
    {
        var response = new ValidateProblemResponse();
        try
        {
            var submission = Submissions.Check(request);
            response.Valid = true;
            response.Notes.AddRange(submission.Notes);
        }
        catch (InvalidInputException invalid)
        {
            response.Violations.AddRange(Violations(invalid.Faults));
            response.ViolationCount = invalid.Faults.Count;
        }

        return Task.FromResult(response);
    }

    public override Task<ConvertProblemResponse> ConvertProblem(ProblemFiles request, ServerCallContext context)
    {
        var (problem, notes) = UploadedFiles.Read(request, allowsNoDemands: true);
        return Task.FromResult(new ConvertProblemResponse { Problem = problem, Notes = { notes } });
    }

    public override Task<VerifyDesignResponse> VerifyDesign(VerifyDesignRequest request, ServerCallContext context)
    {
        var spec = (request.Problem ?? new()).ToModel();
        var problem = Core.Problem.From(spec);
        var design = (request.Design ?? new()).ToModel();
        var verdict = Core.Verifier.Verify(problem, design);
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

    private async Task<Job> StartAsync(SolveRequest request, DateTimeOffset? deadline, ServerCallContext context)
    {
        var submission = Submissions.Check(request);
        var jobs = await starter.StartAsync([submission], context.Owner(), deadline, context.CancellationToken);
        return jobs[0];
    }

    private static int PageNumberOf(string token)
    {
        if (token.Length == 0)
        {
            return 0;
        }

        var isNumber = int.TryParse(token, NumberStyles.None, CultureInfo.InvariantCulture, out var number);
        return isNumber ? number : NoSuchPage;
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
