using Google.Protobuf;
using Lineweave.Queue.V1;
using RabbitMQ.Client;

namespace Lineweave.Service.Tests;

/// <summary>A real gateway, broker and database, with the test as a worker that behaves as badly as one can.</summary>
public sealed class StrangeWorkerTests(ServersFixture shared)
{
    private static readonly Design Undisturbed = Problems.DesignInProcess(Problems.Backbone);

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Results_that_come_backwards_and_again_in_later_rounds_change_nothing()
    {
        var earlier = new List<WorkResult>();

        var design = await RunAsync(items =>
        {
            var fresh = items.Select(GatewayBench.Solve).Reverse().ToList();
            earlier.AddRange(fresh);
            return [.. fresh, .. earlier.TakeLast(fresh.Count + 3)];
        });

        Assert.Equal(Undisturbed, design);
    }

    [Fact]
    public async Task A_subproblem_that_kills_every_worker_is_set_aside_through_the_dead_letters()
    {
        var doomed = new WorkKey { Round = 2, Index = 0 };

        var design = await RunAsync(
            items => [.. items.Select(GatewayBench.Solve)],
            dies: item => new WorkKey(item.Key) { Job = "" }.Equals(doomed)
        );

        Assert.Contains(
            "set aside",
            Assert.Single(design.Warnings.Except(Undisturbed.Warnings)),
            StringComparison.Ordinal
        );
    }

    private async Task<Design> RunAsync(
        Func<List<WorkItem>, List<WorkResult>> answer,
        Func<WorkItem, bool>? dies = null
    )
    {
        var broker = await shared.Servers.Broker.AddVirtualHostAsync();
        await using var cluster = new Cluster(broker, await shared.Servers.Database.AddDatabaseAsync());
        var gateway = await cluster.StartGatewayAsync();
        var job = await gateway.StartAsync(Problems.Backbone);
        await using var connection = await new ConnectionFactory { Uri = broker }.CreateConnectionAsync(Cancellation);
        await Patience.UntilAsync(
            async () =>
                (await shared.Servers.Broker.ControlAsync("list_queues", "-p", broker.Segments[^1], "name"))
                    .Split('\n')
                    .Intersect(["lineweave.routing", "lineweave.decomposition"])
                    .Count() == 2,
            () => "the work queues"
        );

        await gateway.Process.WaitUntilAsync(
            async () =>
            {
                // Closing the channel hands back whatever was not acknowledged, as a worker's death does.
                await using var channel = await connection.CreateChannelAsync(
                    new(publisherConfirmationsEnabled: true, publisherConfirmationTrackingEnabled: true),
                    Cancellation
                );
                var items = new List<WorkItem>();
                string? contentType = null;
                foreach (var queue in new[] { "lineweave.routing", "lineweave.decomposition" })
                {
                    while (await channel.BasicGetAsync(queue, autoAck: false, Cancellation) is { } delivery)
                    {
                        var item = WorkItem.Parser.ParseFrom(delivery.Body.Span);
                        var killsWorker = dies is not null && dies(item);
                        if (!killsWorker)
                        {
                            contentType = delivery.BasicProperties.ContentType;
                            items.Add(item);
                            await channel.BasicAckAsync(delivery.DeliveryTag, multiple: false, Cancellation);
                        }
                    }
                }

                foreach (var result in items.Count > 0 ? answer(items) : [])
                {
                    await channel.BasicPublishAsync(
                        "lineweave.results",
                        "",
                        mandatory: true,
                        new BasicProperties { ContentType = contentType },
                        result.ToByteArray(),
                        Cancellation
                    );
                }

                await channel.CloseAsync(Cancellation);
                return (await gateway.StateOfAsync(job)).EndTime is not null;
            },
            "the job's end"
        );

        var design = await gateway.DesignOfAsync(job);
        await gateway.Process.TerminateAsync();
        Assert.Equal(1, gateway.Process.Log.CountLines($"{job} ended with"));
        return design;
    }
}
