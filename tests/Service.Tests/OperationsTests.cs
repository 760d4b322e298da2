using Grpc.Core;
using Lineweave.LongRunning;

namespace Lineweave.Service.Tests;

public sealed class OperationsTests(ServeFixture serve) : IClassFixture<ServeFixture>
{
    private readonly GatewayProcess gateway = serve.Gateway;

    [Fact]
    public async Task A_started_job_is_watched_to_its_end_and_then_holds_its_design()
    {
        var job = await gateway.StartAsync(Problems.Backbone);

        using var watch = gateway.Client.WatchSolve(new WatchSolveRequest { Name = job }, Problems.Patiently);
        var states = await watch
            .ResponseStream.ReadAllAsync(TestContext.Current.CancellationToken)
            .ToListAsync(TestContext.Current.CancellationToken);
        var operation = await gateway.Operations.WaitOperationAsync(
            new WaitOperationRequest { Name = job },
            Problems.Patiently
        );

        var design = Problems.DesignInProcess(Problems.Backbone);
        var costs = states.Where(state => state.HasBestCost).Select(state => state.BestCost).ToList();
        Assert.Equal(costs.OrderDescending(), costs);
        Assert.Equal(
            ("done", design.Cost, design.LowerBound),
            (states[^1].Phase, states[^1].BestCost, states[^1].LowerBound)
        );
        Assert.Equal(design, operation.Response.Unpack<SolveResponse>().Design);
    }

    [Fact]
    public async Task A_batch_is_listed_in_pages_without_gap_or_repeat()
    {
        var batch = new BatchStartSolveRequest
        {
            Requests = { Enumerable.Range(1, 5).Select(links => Problems.Chain(links, demands: 1)) },
        };
        var started = (await gateway.Client.BatchStartSolveAsync(batch, Problems.Patiently))
            .Operations.Select(job => job.Name)
            .ToHashSet();

        var listed = new List<string>();
        var request = new ListOperationsRequest { PageSize = 2 };
        do
        {
            var page = await gateway.Operations.ListOperationsAsync(request, Problems.Patiently);
            listed.AddRange(page.Operations.Select(job => job.Name));
            request.PageToken = page.NextPageToken;
        } while (request.PageToken.Length > 0);

        Assert.Equal(5, started.Count);
        Assert.Superset(started, listed.ToHashSet());
        Assert.Distinct(listed);
    }

    [Fact]
    public async Task A_batch_with_one_bad_request_names_it()
    {
        var batch = new BatchStartSolveRequest
        {
            Requests =
            {
                Problems.Backbone,
                new SolveRequest(Problems.Backbone) { Options = new() { Effort = 0 } },
            },
        };

        var refusal = await Assert.ThrowsAsync<RpcException>(async () =>
            await gateway.Client.BatchStartSolveAsync(batch, Problems.Patiently)
        );

        Assert.Equal("requests[1].options.effort", Assert.Single(refusal.GetFieldViolations()).Field);
    }

    [Fact]
    public async Task A_wait_that_times_out_returns_the_running_job_and_deleting_forgets_it()
    {
        var job = await gateway.StartAsync(Problems.Endless);

        var operation = await gateway.Operations.WaitOperationAsync(
            new WaitOperationRequest
            {
                Name = job,
                Timeout = new() { Nanos = 1_000_000 },
            },
            Problems.Patiently
        );

        Assert.False(operation.Done);
        Assert.Equal(
            StatusCode.FailedPrecondition,
            await Jobs.StatusOfAsync(() => gateway.Client.GetWholeDesignAsync(job, Problems.Patiently))
        );
        await gateway.Operations.DeleteOperationAsync(new DeleteOperationRequest { Name = job }, Problems.Patiently);
        Assert.Equal(StatusCode.NotFound, await Jobs.StatusOfAsync(() => gateway.StateOfAsync(job)));
    }

    [Fact]
    public async Task Hanging_up_on_solve_cancels_the_job_which_keeps_a_design()
    {
        string job;
        using (var call = gateway.Client.SolveAsync(Problems.Endless, Problems.Patiently))
        {
            job = (await call.ResponseHeadersAsync).GetValue("lineweave-job")!;
            await gateway.UntilAsync(job, state => state.Phase == "searching");
        }

        var verdict = await gateway.Client.VerifyDesignAsync(
            new() { Problem = Problems.Backbone.Problem, Design = await gateway.DesignOfAsync(job) },
            Problems.Patiently
        );

        Assert.Equal((true, true), (verdict.Valid, (await gateway.StateOfAsync(job)).Cancelled));
    }

    [Fact]
    public async Task Validating_and_verifying_name_what_is_wrong()
    {
        var request = Problems.Chain(links: 2, demands: 1);
        var design = Problems.DesignInProcess(request);
        design.Cost++;

        var verdict = await gateway.Client.VerifyDesignAsync(
            new() { Problem = request.Problem, Design = design },
            Problems.Patiently
        );
        Assert.True((await gateway.Client.ValidateProblemAsync(request, Problems.Patiently)).Valid);
        request.Problem.Demands[0].Source = "nowhere";
        var validation = await gateway.Client.ValidateProblemAsync(request, Problems.Patiently);

        Assert.Equal((false, 1), (verdict.Valid, verdict.Cost));
        Assert.Equal("UNKNOWN_NODE", Assert.Single(validation.Violations).Reason);
    }

    [Fact]
    public async Task Too_many_items_are_refused_from_their_bytes()
    {
        var request = new SolveRequest
        {
            Problem = new Problem { Demands = { Enumerable.Repeat(new Demand(), 250_001) } },
        };

        var refusal = await Assert.ThrowsAsync<RpcException>(() => gateway.StartAsync(request));

        Assert.Equal(
            "There are more demands than the limit of 250,000.",
            Assert.Single(refusal.GetFieldViolations()).Description
        );
    }
}
