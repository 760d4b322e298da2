using Google.Protobuf;
using Grpc.Core;
using Lineweave.Gateway.Store;
using Lineweave.Mapping;

namespace Lineweave.Service.Tests;

/// <summary>Designs that are taken before their budget is used.</summary>
public sealed class BestSoFarTests(ServersFixture shared, ServeFixture serve) : IClassFixture<ServeFixture>
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task The_pages_of_a_best_design_so_far_fit_together_on_any_gateway_after_the_job_has_moved_on()
    {
        await using var cluster = await shared.NewClusterAsync();
        var gateways = await Task.WhenAll(cluster.StartGatewayAsync(), cluster.StartGatewayAsync());
        var request = EndlessWithLongIds();
        var job = await gateways[0].StartAsync(request);
        var asked = new GetDesignRequest { Name = job, BestSoFar = true };
        var tooEarly = await Jobs.StatusOfAsync(() =>
            gateways[0].Client.GetBestDesignSoFarAsync(job, Problems.Patiently)
        );
        await Task.WhenAll(cluster.StartRoutingWorkersAsync(), cluster.StartDecompositionWorkersAsync());
        await gateways[0].UntilAsync(job, state => state.HasBestCost);

        var first = await gateways[0].Client.GetDesignAsync(asked, Problems.Patiently);
        Assert.Null((await gateways[0].StateOfAsync(job)).EndTime);
        await gateways[0].UntilAsync(job, state => state.Phase == "searching");
        await gateways[0].Operations.CancelOperationAsync(new() { Name = job }, Problems.Patiently);
        var final = await gateways[1].DesignOfAsync(job);
        var design = first.Design;
        asked.PageToken = first.NextPageToken;
        while (asked.PageToken.Length > 0)
        {
            var page = await gateways[1].Client.GetDesignAsync(asked, Problems.Patiently);
            design.MergeFrom(page.Design);
            asked.PageToken = page.NextPageToken;
        }

        Assert.Equal(StatusCode.FailedPrecondition, tooEarly);
        Assert.NotEmpty(first.NextPageToken);
        Assert.Empty(Core.Verifier.Verify(Core.Problem.From(request.Problem.ToModel()), design.ToModel()).Violations);
        Assert.Equal((true, true), (design.CutShort, final.CutShort));
        Assert.Equal(final, await gateways[0].Client.GetBestDesignSoFarAsync(job, Problems.Patiently));
        Assert.Empty(cluster.Errors);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_plan_has_one_snapshot_and_only_the_last_four_are_kept(bool onPostgres)
    {
        var database = onPostgres ? await shared.Servers.Database.AddDatabaseAsync() : null;
        await using var gateway = await GatewayBench.StartAsync(database);
        var job = await gateway.SubmitAsync(Problems.Backbone);
        var snapshots = new SnapshotStore(gateway.Get<Database>(), gateway.Get<DesignStore>());
        var numbers = new List<int>();
        foreach (var cost in Enumerable.Range(1, 6))
        {
            var hash = ByteString.CopyFromUtf8($"plan {cost}");
            var racing = Enumerable.Range(0, 3).Select(_ => snapshots.BeginAsync(job, hash, Cancellation));
            numbers.Add(Assert.Single((await Task.WhenAll(racing)).Distinct()));
            await snapshots.AddAsync(
                job,
                numbers[^1],
                new DesignPage(0, true, new Design { Cost = cost }),
                Cancellation
            );
        }

        var pages = await Task.WhenAll(numbers.Select(number => snapshots.FindAsync(job, number, 0, Cancellation)));

        Assert.Equal([null, null, 3, 4, 5, 6], pages.Select(page => page?.Part.Cost));
    }

    [Theory]
    [InlineData("1@1", StatusCode.Aborted)]
    [InlineData("2147483647@2147483647", StatusCode.Aborted)]
    [InlineData("1@-1", StatusCode.InvalidArgument)]
    [InlineData("-2049", StatusCode.InvalidArgument)]
    public async Task A_token_of_no_kept_page_is_refused(string token, StatusCode expected)
    {
        var job = await serve.Gateway.StartAsync(Problems.Chain(links: 1, demands: 1));
        var request = new GetDesignRequest
        {
            Name = job,
            PageToken = token,
            BestSoFar = true,
        };

        var status = await Jobs.StatusOfAsync(() =>
            serve.Gateway.Client.GetDesignAsync(request, Problems.Patiently).ResponseAsync
        );

        Assert.Equal(expected, status);
    }

    [Fact]
    public async Task A_deadline_cuts_a_design_short()
    {
        await using var gateway = await GatewayBench.StartAsync(postgres: null);
        var timeAllowed = TimeSpan.FromMinutes(1);
        var job = await gateway.SubmitAsync(Problems.Endless, gateway.Now + timeAllowed);

        await gateway.PassAsync(timeAllowed);

        Assert.True((await gateway.DesignOfAsync(job)).CutShort);
    }

    [Fact]
    public async Task A_time_limit_that_runs_its_course_cuts_nothing_short()
    {
        var timed = new SolveRequest(Problems.Endless) { Options = { TimeLimit = new() { Nanos = 1_000_000 } } };

        var design = await serve.Gateway.Client.SolveWholeAsync(timed, Problems.Patiently);

        Assert.False(design.HasCutShort);
        Assert.False(Problems.DesignInProcess(timed).HasCutShort);
    }

    [Fact]
    public void A_run_in_process_that_is_stopped_says_so()
    {
        var problem = Core.Problem.From(Problems.Backbone.Problem.ToModel());

        var design = Core.Designer.Solve(problem, stop: new CancellationToken(canceled: true));

        Assert.True(design.CutShort);
    }

    /// <summary>The backbone with so many demands, and such long ids, that its design has several pages.</summary>
    private static SolveRequest EndlessWithLongIds()
    {
        var request = Problems.Endless;
        var demands = request.Problem.Demands;
        var originals = demands.ToList();
        while (demands.Count < 6_000)
        {
            var original = originals[demands.Count % originals.Count];
            demands.Add(new Demand(original) { Id = $"{demands.Count}".PadRight(200, '光') });
        }

        request.Problem.Limits = null;
        return request;
    }
}
