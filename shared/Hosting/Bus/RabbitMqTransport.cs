using Lineweave.Core;
using Lineweave.Queue.V1;
using MassTransit;
using RabbitMQ.Client;

namespace Lineweave.Hosting.Bus;

/// <summary>Durable quorum queues, with publisher confirms.</summary>
internal sealed class RabbitMqTransport(HostSettings settings, bool isGateway) : Transport(isGateway)
{
    /// <summary>How long the broker keeps the own queues of a process that has gone.</summary>
    private static readonly TimeSpan OwnQueueExpiration = TimeSpan.FromMinutes(1);

    // An item that takes this many more workers down with it goes to the dead letters.
    private const int MostRedeliveries = 2;

    public override void Use(IBusRegistrationConfigurator bus, Action<IServiceProvider, Receive> addReceivers) =>
        bus.UsingRabbitMq(
            (services, rabbit) =>
            {
                BrokerConnection.Configure(rabbit, settings, services);
                ConfigureMessages(rabbit);
                DeclareQueuesBeforeSending(rabbit);
                rabbit.Publish<ParcelPost>(exchange => exchange.ExchangeType = ExchangeType.Direct);
                addReceivers(services, (name, configure) => AddEndpoint(rabbit, name, configure));
            }
        );

    private void AddEndpoint(
        IRabbitMqBusFactoryConfigurator rabbit,
        string name,
        Action<IReceiveEndpointConfigurator> configure
    ) => rabbit.ReceiveEndpoint(name, queue =>
        {
            if (name == Queues.OwnNotices)
            {
                DeclareOwn(queue);
                queue.Bind(Queues.NoticeExchange);
            }
            else if (name == Queues.OwnParcels)
            {
                DeclareOwn(queue);
                BindParcelAddresses(queue);
            }
            else
            {
                Declare(name, queue);
            }

            ConfigureReceiver(queue);
            configure(queue);
        });

    /// <summary>A queue that goes with its process.</summary>
    private static void DeclareOwn(IRabbitMqReceiveEndpointConfigurator queue)
    {
        // Durable all the same, because newer brokers refuse other queues unless they are exclusive.
        queue.AutoDelete = true;
        queue.QueueExpiration = OwnQueueExpiration;
    }

    private void BindParcelAddresses(IRabbitMqReceiveEndpointConfigurator queue)
    {
        foreach (var address in ParcelAddresses)
        {
            queue.Bind(Queues.ParcelExchange, binding =>
            {
                binding.ExchangeType = ExchangeType.Direct;
                binding.RoutingKey = address;
            });
        }
    }

    /// <summary>
    /// Every process that declares a queue must give the same arguments, and a later release must keep them.
    /// </summary>
    private static void Declare(string name, IRabbitMqQueueConfigurator queue)
    {
        queue.SetQuorumQueue();
        if (name is not (Queues.Results or Queues.DeadLetters))
        {
            queue.SetQueueArgument("x-delivery-limit", MostRedeliveries);
            queue.SetQueueArgument("x-dead-letter-exchange", Queues.DeadLetters);
        }
    }

    /// <summary>
    /// An exchange drops in silence what it is sent before a queue is bound, as when no worker has run yet.
    /// </summary>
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
                    Declare(name, queue);
                });
            }
        });
        rabbit.Publish<WorkResult>(exchange =>
            exchange.BindQueue(Queues.Results, Queues.Results, queue => Declare(Queues.Results, queue))
        );
    }
}
