using Lineweave.Queue.V1;
using MassTransit;
using MassTransit.Transports.Fabric;

namespace Lineweave.Hosting.Bus;

/// <summary>The same queues and the same bytes, inside one process.</summary>
internal sealed class InMemoryTransport() : Transport(isGateway: true)
{
    public override void Use(IBusRegistrationConfigurator bus, Action<IServiceProvider, Receive> addReceivers) =>
        bus.UsingInMemory(
            (services, memory) =>
            {
                ConfigureMessages(memory);
                memory.Publish<WorkItem>(exchange => exchange.ExchangeType = ExchangeType.Direct);
                memory.Publish<ParcelPost>(exchange => exchange.ExchangeType = ExchangeType.Direct);
                addReceivers(services, (name, configure) => AddEndpoint(memory, name, configure));
            }
        );

    private void AddEndpoint(
        IInMemoryBusFactoryConfigurator memory,
        string name,
        Action<IReceiveEndpointConfigurator> configure
    ) => memory.ReceiveEndpoint(name, queue =>
        {
            // Results need no binding: they are sent to the exchange that has their queue's name.
            if (name == Queues.OwnNotices)
            {
                queue.Bind(Queues.NoticeExchange);
            }
            else if (name == Queues.OwnParcels)
            {
                foreach (var address in ParcelAddresses)
                {
                    queue.Bind(Queues.ParcelExchange, ExchangeType.Direct, address);
                }
            }
            else if (name is not (Queues.Results or Queues.DeadLetters))
            {
                queue.Bind(Queues.WorkExchange, ExchangeType.Direct, name);
            }

            ConfigureReceiver(queue);
            configure(queue);
        });
}
