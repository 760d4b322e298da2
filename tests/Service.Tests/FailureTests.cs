using System.Net;

namespace Lineweave.Service.Tests;

/// <summary>
/// Each part of a real cluster dies in mid-job. The job must end once, with the design of an undisturbed run.
/// </summary>
public sealed class FailureTests(OwnServersFixture own) : IClassFixture<OwnServersFixture>
{
    private static readonly SolveRequest Request = new(Problems.Backbone)
    {
        Options = new SolveOptions { Algorithm = Algorithm.Search, Effort = 4 },
    };
    private static readonly Design Undisturbed = Problems.DesignInProcess(Request);

    [Fact]
    public Task A_worker_is_killed() =>
        SurviveAsync(async scene =>
        {
            await scene.Worker.RestartAsync();
            return scene.Gateway;
        });

    [Fact]
    public Task A_gateway_is_killed_and_another_replica_takes_over() =>
        SurviveAsync(async scene =>
        {
            var replica = await scene.Cluster.StartGatewayAsync();
            await scene.Gateway.Process.KillAsync();
            return replica;
        });

    [Fact]
    public Task The_only_gateway_is_killed_and_started_again() =>
        SurviveAsync(async scene =>
        {
            await scene.Gateway.Process.KillAsync();
            await scene.Worker.Process.SignalAsync("CONT");
            await scene.Gateway.RestartAsync();
            return scene.Gateway;
        });

    [Fact]
    public Task The_broker_is_killed_and_started_again() =>
        SurviveAsync(async scene =>
        {
            await own.Servers.Broker.KillAsync();
            await scene.Worker.Process.SignalAsync("CONT");
            await scene.Gateway.UntilAsync(scene.Job, state => state.WaitingFor == "the message broker");
            Assert.True(await scene.Gateway.PassesProbeAsync("live"));
            await own.Servers.Broker.StartAsync();
            return scene.Gateway;
        });

    [Fact]
    public async Task A_broker_that_is_only_slow_causes_no_error()
    {
        await using var cluster = await own.NewClusterAsync();
        var gateway = await cluster.StartGatewayAsync();
        await Task.WhenAll(cluster.StartRoutingWorkersAsync(), cluster.StartDecompositionWorkersAsync());

        // A first job opens the channels, so that the next sends get as far as waiting for the broker's confirmation.
        await gateway.Client.SolveWholeAsync(Problems.Backbone, Problems.Patiently);
        var job = "";
        await own.Servers.Broker.WhileFrozenAsync(async () =>
        {
            // By the time the gateway stops waiting for its send, each worker has stopped waiting for a heartbeat.
            job = await gateway.StartAsync(Request);
            await gateway.Process.WaitForLogAsync($"The broker has not taken the subproblems of job {job}");
        });

        Assert.Equal(Undisturbed, await gateway.DesignOfAsync(job));
        await Task.WhenAll(cluster.Services.Select(service => service.Process.TerminateAsync()));
        Assert.Empty(cluster.Errors);
    }

    [Fact]
    public Task The_database_crashes_and_is_started_again() =>
        SurviveAsync(async scene =>
        {
            await own.Servers.Database.KillAsync();
            await scene.Worker.Process.SignalAsync("CONT");
            Assert.Equal(
                Grpc.Core.StatusCode.Unavailable,
                await Jobs.StatusOfAsync(() => scene.Gateway.StartAsync(Request))
            );
            Assert.Equal(
                (true, false),
                (await scene.Gateway.PassesProbeAsync("live"), await scene.Gateway.PassesProbeAsync("ready"))
            );
            using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false })
            {
                BaseAddress = scene.Gateway.HttpAddress,
            };
            foreach (var route in new[] { "design", "report" })
            {
                using var answer = await http.GetAsync(
                    $"v1/{scene.Job}/{route}",
                    TestContext.Current.CancellationToken
                );
                Assert.Equal(
                    (HttpStatusCode.ServiceUnavailable, TimeSpan.FromSeconds(5)),
                    (answer.StatusCode, answer.Headers.RetryAfter?.Delta)
                );
            }

            await own.Servers.Database.StartAsync();
            await scene.Gateway.Process.WaitForLogAsync("ended with");
            return scene.Gateway;
        });

    [Fact]
    public Task A_worker_and_the_gateway_are_told_to_stop() =>
        SurviveAsync(async scene =>
        {
            await scene.Worker.Process.SignalAsync("TERM");
            await scene.Worker.Process.SignalAsync("CONT");
            Assert.Equal(
                (0, 0),
                (await scene.Worker.Process.WaitForExitAsync(), await scene.Gateway.Process.TerminateAsync())
            );
            Assert.Empty(scene.Cluster.Errors);
            await Task.WhenAll(scene.Worker.RestartAsync(), scene.Gateway.RestartAsync());
            return scene.Gateway;
        });

    [Fact]
    public async Task Serve_is_killed_and_started_again()
    {
        await using var cluster = new Cluster();
        var serve = await cluster.StartServeAsync();
        var job = await serve.Process.FreezeAfterAsync(() => StartSearchingAsync(serve));

        await serve.RestartAsync();

        Assert.Equal(Undisturbed, await serve.DesignOfAsync(job));
        await serve.Process.WaitForLogAsync($"{job} ended with OK");
    }

    private static async Task<string> StartSearchingAsync(GatewayProcess gateway)
    {
        var job = await gateway.StartAsync(Request);
        await gateway.UntilAsync(job, state => state.Phase == "searching");
        return job;
    }

    /// <param name="disturb">Returns the gateway that is to finish the job.</param>
    private async Task SurviveAsync(Func<Scene, Task<GatewayProcess>> disturb)
    {
        await using var cluster = await own.NewClusterAsync();
        var startingGateway = cluster.StartGatewayAsync();
        var startingWorkers = cluster.StartDecompositionWorkersAsync();
        await Task.WhenAll(startingGateway, startingWorkers, cluster.StartRoutingWorkersAsync());
        var first = await startingGateway;
        var worker = Assert.Single(await startingWorkers);

        // Frozen, the worker holds its subproblem, and the job cannot end before the blow falls.
        var job = await worker.Process.FreezeAfterAsync(() => StartSearchingAsync(first));
        Assert.Null((await first.StateOfAsync(job)).EndTime);
        var gateway = await disturb(new Scene(cluster, first, worker, job));
        await worker.Process.SignalAsync("CONT");

        Assert.Equal(Undisturbed, await gateway.DesignOfAsync(job));
        Assert.Equal(0, await gateway.Process.TerminateAsync());
        Assert.Equal(1, cluster.Services.SelectMany(service => service.Process.Log).CountLines($"{job} ended with"));
    }

    private sealed record Scene(Cluster Cluster, GatewayProcess Gateway, ServiceProcess Worker, string Job);
}
