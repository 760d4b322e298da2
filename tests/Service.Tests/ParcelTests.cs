using System.Threading.Channels;
using Google.Protobuf;
using Lineweave.Hosting;
using Lineweave.Hosting.Bus;
using Lineweave.Hosting.Parcels;
using Lineweave.Hosting.Workers;
using Lineweave.Mapping;
using Lineweave.Queue.V1;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Lineweave.Service.Tests;

/// <summary>What is too large, or too often needed, to go in a message.</summary>
public sealed class ParcelTests(ServersFixture shared)
{
    private const int AboveBrokerLimit = 17 << 20;

    private static readonly WorkKey Key = new() { Job = "job" };

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_problem_travels_to_each_worker_once_also_when_its_gateway_has_died()
    {
        await using var cluster = await shared.NewClusterAsync();
        var doomed = await cluster.StartGatewayAsync();
        var survivor = await cluster.StartGatewayAsync();
        var routing = await cluster.StartRoutingWorkersAsync(slots: 2);
        var decomposition = await cluster.StartDecompositionWorkersAsync(slots: 2);
        await doomed.Client.SolveWholeAsync(Problems.Backbone, Problems.Patiently);
        var request = BackboneWithManyDemands();

        await decomposition[0].Process.SignalAsync("STOP");
        var job = await doomed.StartAsync(request);
        await routing[0].Process.WaitForLogAsync($"Solved subproblem {job}");
        await doomed.Process.KillAsync();
        await decomposition[0].Process.SignalAsync("CONT");

        Assert.Equal(Problems.DesignInProcess(request), await survivor.DesignOfAsync(job));
        Assert.InRange(decomposition[0].Process.Log.CountLines($"Solved subproblem {job}"), 2, int.MaxValue);
        Assert.All([.. routing, .. decomposition], worker => Assert.Equal(1, worker.Process.Log.CountLines("Fetched")));
    }

    [Fact]
    public async Task An_instance_and_a_subproblem_above_the_brokers_limit_reach_a_worker()
    {
        var broker = await shared.Servers.Broker.AddVirtualHostAsync();
        await using var cluster = new Cluster(broker);
        var workers = await cluster.StartRoutingWorkersAsync();
        var results = new Results();
        await using var gateway = await StartInProcessAsync(broker, results, solve: null);
        var planner = JobPlanner.For(Problems.Backbone.Problem, null);
        var subproblem = planner.Start(slots: 1).Work[0].Subproblem;
        var item = new WorkItem
        {
            Key = Key,
            Instance = Padded(planner.Instance),
            Subproblem = Padded(subproblem),
        };

        await gateway.Services.GetRequiredService<IWorkSender>().SendAsync(Core.WorkerKind.Routing, item, Cancellation);

        var expected = new WorkSolver(TimeProvider.System).Solve(planner.Instance, subproblem, Cancellation);
        Assert.Equal(expected, (await results.NextAsync()).Outcome);
        await workers[0].Process.WaitForLogAsync($"Fetched {item.Instance.Length} bytes");
        await workers[0].Process.WaitForLogAsync($"Fetched {item.Subproblem.Length} bytes");
        await gateway.StopAsync(Cancellation);
    }

    [Fact]
    public async Task An_outcome_above_the_brokers_limit_reaches_the_gateway()
    {
        var broker = await shared.Servers.Broker.AddVirtualHostAsync();
        var outcome = Padded(ByteString.Empty);
        var results = new Results();
        await using var both = await StartInProcessAsync(broker, results, (_, _, _) => outcome);

        var sender = both.Services.GetRequiredService<IWorkSender>();
        await sender.SendAsync(Core.WorkerKind.Routing, new WorkItem { Key = Key }, Cancellation);

        Assert.Equal(outcome, (await results.NextAsync()).Outcome);
        await both.StopAsync(Cancellation);
    }

    [Fact]
    public void While_a_worker_of_the_first_release_is_alive_every_item_holds_its_instance()
    {
        var abilities = new WorkerAbilities(TimeProvider.System);
        var wrapper = new ParcelWrapper(new ParcelShelf(), abilities);
        var item = new WorkItem { Instance = ByteString.CopyFrom(new byte[100_000]) };
        Assert.Equal(item, wrapper.Wrap(item));

        abilities.Handle(
            new Notice
            {
                Worker = new WorkerInfo { RoutingSlots = 1, FetchesInstances = true },
            }
        );
        Assert.Empty(wrapper.Wrap(item).Instance);

        abilities.Handle(new Notice { Worker = new WorkerInfo { RoutingSlots = 1 } });
        Assert.Equal(item, wrapper.Wrap(item));
    }

    [Fact]
    public async Task A_result_waits_for_the_store_through_an_outage_of_hours()
    {
        const int failuresInThreeHours = 3 * 3_600;
        var results = new Results { FailuresLeft = failuresInThreeHours };
        var receiver = new ResultReceiver(results, null!, new HurriedClock(), NullLogger<ResultReceiver>.Instance);
        var result = new WorkResult { Key = Key, Outcome = ByteString.CopyFromUtf8("outcome") };

        await receiver.TakeAsync(result, Cancellation);

        Assert.Equal(result, await results.NextAsync());
    }

    private static SolveRequest BackboneWithManyDemands()
    {
        const int enoughToBeFetched = 4_000;
        var random = new Random(1);
        var request = Problems.Backbone;
        var nodes = request.Problem.Network.Nodes.ToArray();
        for (var number = 0; number < enoughToBeFetched; number++)
        {
            random.Shuffle(nodes);
            var demand = new Demand
            {
                Id = $"more{number}",
                Source = nodes[0].Id,
                Target = nodes[1].Id,
            };
            request.Problem.Demands.Add(demand);
        }

        return request;
    }

    /// <summary>Unpacking ignores what follows the compressed stream.</summary>
    private static ByteString Padded(ByteString packed)
    {
        var bytes = new byte[packed.Length + AboveBrokerLimit];
        new Random(1).NextBytes(bytes);
        packed.CopyTo(bytes, 0);
        return ByteString.CopyFrom(bytes);
    }

    /// <summary>A gateway's end of the bus, and with a solver also a routing worker's.</summary>
    private static async Task<WebApplication> StartInProcessAsync(Uri broker, Results results, SolveSubproblem? solve)
    {
        var settings = new HostSettings { Broker = broker };
        var builder = ServiceHost.CreateBuilder("parcel-test", settings);
        builder.Logging.ClearProviders();
        builder.WebHost.ConfigureKestrel(kestrel => kestrel.Listen(settings.Address, port: 0));
        builder.AddBus(settings, solve is null ? [] : [Core.WorkerKind.Routing], takesResults: true);
        builder.Services.AddSingleton<IWorkResultHandler>(results);
        if (solve is not null)
        {
            builder.Services.AddSingleton(solve);
        }

        var app = builder.Build();
        await app.StartAsync(Cancellation);
        var sender = app.Services.GetRequiredService<IWorkSender>();
        await Patience.UntilAsync(() => Task.FromResult(sender.IsConnected), () => "the broker");
        return app;
    }

    private sealed class Results : IWorkResultHandler
    {
        private readonly Channel<WorkResult> taken = Channel.CreateUnbounded<WorkResult>();

        public int FailuresLeft { get; set; }

        public Task HandleAsync(WorkResult result, CancellationToken cancellation) =>
            FailuresLeft-- > 0
                ? throw new IOException("The store is away.")
                : taken.Writer.WriteAsync(result, cancellation).AsTask();

        public Task<WorkResult> NextAsync() =>
            taken.Reader.ReadAsync(Cancellation).AsTask().WaitAsync(Patience.Limit, Cancellation);
    }

    /// <summary>Every wait is over at once.</summary>
    private sealed class HurriedClock : TimeProvider
    {
        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
            base.CreateTimer(callback, state, TimeSpan.Zero, period);
    }
}
