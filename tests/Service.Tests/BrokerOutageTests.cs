using Grpc.Health.V1;

namespace Lineweave.Service.Tests;

/// <summary>What services do while their broker is away or will not have them, and afterwards.</summary>
public sealed class BrokerOutageTests(OwnServersFixture own) : IClassFixture<OwnServersFixture>
{
    private RabbitMqServer Broker => own.Servers.Broker;

    [Fact]
    public async Task A_refused_login_is_tried_again_at_the_start_and_later()
    {
        var address = await Broker.AddVirtualHostAsync();
        await using var worker = LoneWorker.Start(new UriBuilder(address) { Password = "the-next-one" }.Uri);
        try
        {
            await worker.FirstWarningAsync();
            await Broker.RequirePasswordAsync("the-next-one");
            await worker.WaitUntilReadyAsync();

            await Broker.RequirePasswordAsync(Broker.Password);
            await Broker.ControlAsync("close_all_connections", "--vhost", address.Segments[^1], "A test.");
            await worker.Process.WaitUntilAsync(
                () => Task.FromResult(worker.Process.Log.CountLines("refused the user name or password") >= 2),
                "a second refusal"
            );
            Assert.False(await worker.PassesProbeAsync("ready"));

            await Broker.RequirePasswordAsync("the-next-one");
            await worker.WaitUntilReadyAsync();
        }
        finally
        {
            await Broker.RequirePasswordAsync(Broker.Password);
        }
    }

    [Fact]
    public async Task A_login_that_is_refused_just_after_a_good_one_ends_the_process()
    {
        using var door = new FrontDoor(await Broker.AddVirtualHostAsync());
        await using var worker = LoneWorker.Start(door.Address);
        await door.LetInAsync(await door.NextCallerAsync())
            .WaitAsync(Patience.Limit, TestContext.Current.CancellationToken);
        try
        {
            await Broker.RequirePasswordAsync("another");
            door.Open();

            // If the change took longer than a handshake may, the refusal is an ordinary one, and is tried again.
            var exit = worker.Process.WaitForExitAsync();
            var refusal = worker.Process.WaitForLogAsync("refused the user name or password");
            await Task.WhenAny(exit, refusal);
            if (!refusal.IsCompletedSuccessfully)
            {
                Assert.Equal(1, await exit);
                Assert.NotEqual(0, worker.Process.Log.CountLines("must be started again"));
            }
        }
        finally
        {
            await Broker.RequirePasswordAsync(Broker.Password);
        }
    }

    [Fact]
    public async Task The_pause_between_tries_does_not_grow_and_an_outage_is_logged_once()
    {
        // Pauses that grew to half a minute would not fit this many tries into a test's patience.
        const int Tries = 18;
        using var door = new FrontDoor(await Broker.AddVirtualHostAsync());
        await using var worker = LoneWorker.Start(door.Address);

        await TurnAwayAsync(door, Tries).WaitAsync(Patience.Limit, TestContext.Current.CancellationToken);
        door.Open();

        await worker.WaitUntilReadyAsync();
        Assert.Equal(1, worker.Process.Log.CountLines(" warn: "));
    }

    [Fact]
    public async Task A_gateway_without_its_broker_is_ready_and_serves_finished_designs()
    {
        await using var cluster = await own.NewClusterAsync();
        var starting = cluster.StartGatewayAsync();
        var workers = await Task.WhenAll(cluster.StartRoutingWorkersAsync(), cluster.StartDecompositionWorkersAsync());
        var worker = workers[0][0];
        var gateway = await starting;
        var finished = await gateway.StartAsync(new SolveRequest(Problems.Backbone));
        var design = await gateway.DesignOfAsync(finished);

        await Broker.KillAsync();
        string waiting;
        try
        {
            waiting = await gateway.StartAsync(new SolveRequest(Problems.Backbone));
            await gateway.UntilAsync(waiting, state => state.WaitingFor == "the message broker");
            await AssertServesAsync(gateway, finished, design);
            await worker.Process.WaitUntilAsync(async () => !await worker.PassesProbeAsync("ready"), "unreadiness");

            // Nor does the outage keep a gateway from stopping, or from starting.
            Assert.Equal(0, await gateway.Process.TerminateAsync());
            gateway = await cluster.StartGatewayAsync();
            await AssertServesAsync(gateway, finished, design);
        }
        finally
        {
            await Broker.StartAsync();
        }

        Assert.Equal(design, await gateway.DesignOfAsync(waiting));
    }

    [Fact]
    public async Task A_virtual_host_that_is_not_there_is_named()
    {
        var address = new UriBuilder(await Broker.AddVirtualHostAsync()) { Path = "missing" }.Uri;
        await using var worker = LoneWorker.Start(address);

        Assert.Contains("vhost missing not found", await worker.FirstWarningAsync(), StringComparison.Ordinal);
        Assert.Equal(0, await worker.Process.TerminateAsync());
    }

    [Fact]
    public async Task An_address_with_two_virtual_hosts_is_refused_at_the_start()
    {
        var address = new UriBuilder(await Broker.AddVirtualHostAsync()) { Path = "one/two" }.Uri;
        await using var worker = LoneWorker.Start(address);

        Assert.Equal(2, await worker.Process.WaitForExitAsync());
        Assert.Contains("%2F", Assert.Single(worker.Process.Log), StringComparison.Ordinal);
    }

    private static async Task TurnAwayAsync(FrontDoor door, int callers)
    {
        for (var turnedAway = 0; turnedAway < callers; turnedAway++)
        {
            using var caller = await door.NextCallerAsync();
        }
    }

    private static async Task AssertServesAsync(GatewayProcess gateway, string job, Design design)
    {
        Assert.True(await gateway.PassesProbeAsync("ready"));
        foreach (var service in new[] { "", DesignService.Descriptor.FullName })
        {
            var request = new HealthCheckRequest { Service = service };
            var health = await new Health.HealthClient(gateway.Channel).CheckAsync(request, Problems.Patiently);
            Assert.Equal(HealthCheckResponse.Types.ServingStatus.Serving, health.Status);
        }

        Assert.Equal(design, await gateway.DesignOfAsync(job));
    }
}
