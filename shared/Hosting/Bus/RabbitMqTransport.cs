using Lineweave.Core;
using Lineweave.Queue.V1;
using MassTransit;
using RabbitMQ.Client;

namespace Lineweave.Hosting.Bus;

/// <summary>Durable quorum queues, with publisher confirms.</summary>
internal sealed class RabbitMqTransport(Uri broker) : Transport
{
    public override void Use(IBusRegistrationConfigurator bus, Action<IServiceProvider, Receive> addReceivers) =>
        bus.UsingRabbitMq((services, rabbit) =>
        {
            rabbit.Host(broker, host => host.PublisherConfirmation = true);
            ConfigureMessages(rabbit);
            DeclareQueuesBeforeSending(rabbit);
            addReceivers(services, (name, configure) => rabbit.ReceiveEndpoint(name, queue =>
            {
                queue.SetQuorumQueue();
                ConfigureReceiver(queue);
                configure(queue);
            }));
        });

    /// <summary>An exchange drops in silence what it is sent before a queue is bound, as when no worker has run yet.</summary>
    private static void DeclareQueuesBeforeSending(IRabbitMqBusFactoryConfigurator rabbit)
    {
        rabbit.Publish<WorkItem>(exchange =>
        {
            exchange.ExchangeType = ExchangeType.Direct;
            foreach (var name in Enum.GetValues<WorkerKind>().Select(Queues.For))
            {
                exchange.BindQueue(Queues.WorkExchange, name, queue =>
                {
                    queue.ExchangeType = ExchangeType.Direct;
                    queue.RoutingKey = name;
                    queue.SetQuorumQueue();
                });
            }
        });
        rabbit.Publish<WorkResult>(exchange => exchange.BindQueue(Queues.Results, Queues.Results, queue => queue.SetQuorumQueue()));
    }
}
