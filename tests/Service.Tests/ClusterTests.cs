using System.Text.RegularExpressions;
using Grpc.Core;
using Lineweave.Queue.V1;
using RabbitMQ.Client;

namespace Lineweave.Service.Tests;

/// <summary>The gateway and the workers as separate processes, over RabbitMQ.</summary>
public sealed class ClusterTests(ServersFixture shared)
{
    [Fact]
    public async Task Both_kinds_of_worker_help_to_make_the_design_that_threads_make()
    {
        await using var cluster = await shared.NewClusterAsync();
        var gateway = await cluster.StartGatewayAsync();
        var routing = await cluster.StartRoutingWorkersAsync(count: 2);
        var decomposition = await cluster.StartDecompositionWorkersAsync(slots: 2);

        var design = await gateway.Client.SolveWholeAsync(Problems.Backbone, Problems.Patiently);

        Assert.Equal(Problems.DesignInProcess(Problems.Backbone), design);
        foreach (var service in (ServiceProcess[])[.. routing, .. decomposition, gateway])
        {
            Assert.Equal(0, await service.Process.TerminateAsync());
            Assert.DoesNotContain(
                shared.Servers.Broker.Password,
                string.Concat(service.Process.Log),
                StringComparison.Ordinal
            );
            Assert.DoesNotContain(
                shared.Servers.Database.Password,
                string.Concat(service.Process.Log),
                StringComparison.Ordinal
            );
        }

        Assert.NotEqual(0, routing.CountSolved());
        Assert.NotEqual(0, decomposition.CountSolved());
        Assert.Empty(cluster.Errors);
    }

    [Fact]
    public async Task Two_workers_share_the_branches_of_a_ring_and_give_the_answer_of_one()
    {
        var request = Problems.Ring(size: 12, demands: 17, Algorithm.RingBounded);
        var designs = new List<Design>();
        foreach (var count in new[] { 1, 2 })
        {
            await using var cluster = await shared.NewClusterAsync();
            var gateway = await cluster.StartGatewayAsync();
            var routing = await cluster.StartRoutingWorkersAsync(count, slots: 1);
            await cluster.StartDecompositionWorkersAsync();

            designs.Add(await gateway.Client.SolveWholeAsync(request, Problems.Patiently));

            // Three subproblems are not branches, so a worker that has done more has done a branch.
            await Task.WhenAll(routing.Select(worker => worker.Process.TerminateAsync()));
            Assert.All(routing, worker => Assert.InRange(new[] { worker }.CountSolved(), 4, int.MaxValue));
        }

        Assert.Equal(designs[0], designs[1]);
        Assert.Equal(("ring-bounded", true), (designs[0].Algorithm, designs[0].Optimal));
    }

    [Fact]
    public async Task All_the_limits_at_once_give_the_design_that_threads_make()
    {
        await using var cluster = await shared.NewClusterAsync();
        var gateway = await cluster.StartGatewayAsync();
        await Task.WhenAll(cluster.StartRoutingWorkersAsync(), cluster.StartDecompositionWorkersAsync(slots: 2));
        var request = Problems.Backbone;
        request.Problem.Limits = new Limits
        {
            ReachKm = 900,
            MaxLineKm = 1500,
            MaxLineLinks = 6,
            WavelengthsPerFiber = 14,
        };

        var design = await gateway.Client.SolveWholeAsync(request, Problems.Patiently);

        Assert.Equal(Problems.DesignInProcess(request), design);
        Assert.Equal(14, design.Summary.PeakWavelengths);
        Assert.Empty(cluster.Errors);
    }

    [Fact]
    public async Task Work_sent_before_any_worker_has_run_waits_in_a_durable_quorum_queue()
    {
        var address = await shared.Servers.Broker.AddVirtualHostAsync();
        await using var cluster = new Cluster(address);
        // Sending again must not be what saves the job.
        cluster.Settings["LINEWEAVE_RESEND_SECONDS"] = "3600";
        var gateway = await cluster.StartGatewayAsync();

        var job = await gateway.StartAsync(Problems.Backbone);

        Assert.Contains("a routing worker", (await gateway.StateOfAsync(job)).WaitingFor, StringComparison.Ordinal);
        string[] expected = ["dead-letters", "decomposition", "results", "routing"];
        await Patience.UntilAsync(
            async () => (await ListQueuesAsync(address)).Length >= expected.Length,
            () => "the queues"
        );
        var queues = await ListQueuesAsync(address);
        Assert.Equal(expected.Select(name => $"lineweave.{name}\tquorum\ttrue"), queues.Order());
        await Task.WhenAll(cluster.StartRoutingWorkersAsync(), cluster.StartDecompositionWorkersAsync());
        Assert.Equal(Problems.DesignInProcess(Problems.Backbone), await gateway.DesignOfAsync(job));
        Assert.Empty(cluster.Errors);
    }

    /// <summary>What happens when the deadline nears is in <see cref="JobTests"/>, which can move the clock.</summary>
    [Fact]
    public async Task The_deadline_of_a_call_goes_to_the_workers()
    {
        var cancellation = TestContext.Current.CancellationToken;
        var address = await shared.Servers.Broker.AddVirtualHostAsync();
        await using var cluster = new Cluster(address);
        var gateway = await cluster.StartGatewayAsync();
        await using var connection = await new ConnectionFactory { Uri = address }.CreateConnectionAsync(cancellation);
        await using var channel = await connection.CreateChannelAsync(cancellationToken: cancellation);
        var deadline = DateTime.UtcNow.AddDays(1);

        using var call = gateway.Client.SolveAsync(Problems.Backbone, Problems.Patiently.WithDeadline(deadline));

        await Patience.UntilAsync(
            async () => (await ListQueuesAsync(address)).CountLines("lineweave.routing") == 1,
            () => "the routing queue"
        );
        BasicGetResult? delivery = null;
        await Patience.UntilAsync(
            async () =>
            {
                delivery = await channel.BasicGetAsync("lineweave.routing", autoAck: true, cancellation);
                return delivery is not null;
            },
            () => "a subproblem"
        );
        var item = WorkItem.Parser.ParseFrom(delivery!.Body.Span);

        // A call carries the time that is left, so the gateway's deadline is later by however long the call travelled.
        Assert.Equal(deadline, item.Deadline.ToDateTime(), precision: Patience.Limit);
        Assert.Empty(cluster.Errors);
    }

    [Fact]
    public async Task A_full_backlog_says_when_to_try_again()
    {
        await using var cluster = await shared.NewClusterAsync();
        cluster.Settings["LINEWEAVE_BACKLOG"] = "2";
        var gateway = await cluster.StartGatewayAsync();
        var batch = new BatchStartSolveRequest { Requests = { Problems.Backbone, Problems.Backbone } };
        await gateway.StartAsync(Problems.Backbone);

        var refusal = await Assert.ThrowsAsync<RpcException>(async () =>
            await gateway.Client.BatchStartSolveAsync(batch, Problems.Patiently)
        );

        Assert.Equal(
            (StatusCode.ResourceExhausted, 5),
            (refusal.StatusCode, refusal.GetRpcStatus()!.GetDetail<Google.Rpc.RetryInfo>().RetryDelay.Seconds)
        );
        Assert.Single((await gateway.Operations.ListOperationsAsync(new(), Problems.Patiently)).Operations);
    }

    [Fact]
    public async Task A_small_job_passes_an_endless_one_which_keeps_its_best_when_cancelled()
    {
        await using var cluster = await shared.NewClusterAsync();
        var gateway = await cluster.StartGatewayAsync();
        await Task.WhenAll(cluster.StartRoutingWorkersAsync(), cluster.StartDecompositionWorkersAsync());
        var endless = await gateway.StartAsync(Problems.Endless);
        await gateway.UntilAsync(endless, state => state.Phase == "searching");

        var small = await gateway.Client.SolveWholeAsync(Problems.Chain(links: 3, demands: 2), Problems.Patiently);
        var meanwhile = await gateway.StateOfAsync(endless);
        await gateway.Operations.CancelOperationAsync(new() { Name = endless }, Problems.Patiently);

        Assert.Equal((2, null), (small.Cost, meanwhile.EndTime));
        Assert.InRange((await gateway.DesignOfAsync(endless)).Cost, 1, meanwhile.BestCost);
        Assert.True((await gateway.StateOfAsync(endless)).Cancelled);
    }

    [Fact]
    public async Task Subproblems_that_only_wait_are_not_sent_again()
    {
        await using var cluster = await shared.NewClusterAsync();
        cluster.Settings["LINEWEAVE_RESEND_SECONDS"] = "1";
        var workers = await Task.WhenAll(cluster.StartRoutingWorkersAsync(), cluster.StartDecompositionWorkersAsync());
        var gateway = await cluster.StartGatewayAsync();
        await gateway.Client.SolveWholeAsync(Problems.Chain(links: 2, demands: 1), Problems.Patiently);
        var batch = new BatchStartSolveRequest { Requests = { Problems.Endless, Problems.Endless } };

        var started = await gateway.Client.BatchStartSolveAsync(batch, Problems.Patiently);

        // Their slices take 2 s on the one slot, so each job in turn waits longer than the setting.
        var searcher = workers[1][0].Process;
        await searcher.WaitUntilAsync(
            () => Task.FromResult(searcher.Log.Count(line => Regex.IsMatch(line, @" in [2-9]\d{3} ms")) >= 2),
            "two long slices"
        );
        Assert.All(started.Operations, job => Assert.Equal(0, gateway.Process.Log.CountLines($"{job.Name} again")));
    }

    [Fact]
    public async Task A_frozen_worker_is_named_and_another_takes_its_work()
    {
        await using var cluster = await shared.NewClusterAsync();
        var gateway = await cluster.StartGatewayAsync();
        var workers = await Task.WhenAll(cluster.StartRoutingWorkersAsync(), cluster.StartDecompositionWorkersAsync());
        var frozen = workers[1][0].Process;
        await gateway.Client.SolveWholeAsync(Problems.Backbone, Problems.Patiently);
        await frozen.SignalAsync("STOP");
        var job = await gateway.StartAsync(Problems.Backbone);

        await cluster.StartDecompositionWorkersAsync();

        Assert.Equal(Problems.DesignInProcess(Problems.Backbone), await gateway.DesignOfAsync(job));
        await gateway.Process.WaitForLogAsync($"on {Environment.MachineName}) has been silent");
    }

    /// <summary>The name, type and durability of each queue, but for the processes' own queues.</summary>
    private async Task<string[]> ListQueuesAsync(Uri address)
    {
        var virtualHost = address.Segments[^1];
        var table = await shared.Servers.Broker.ControlAsync(
            "list_queues",
            "-p",
            virtualHost,
            "name",
            "type",
            "durable"
        );
        string[] ownKinds = ["notices", "parcels"];
        return [.. table.Split('\n').Where(line => !ownKinds.Contains(line.Split('.').ElementAtOrDefault(1)))];
    }
}
