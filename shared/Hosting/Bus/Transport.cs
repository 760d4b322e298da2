using Google.Protobuf;
using Lineweave.Queue.V1;
using MassTransit;

namespace Lineweave.Hosting.Bus;

/// <summary>Starts taking messages from the named queue.</summary>
internal delegate void Receive(string queue, Action<IReceiveEndpointConfigurator> configure);

/// <summary>What differs between RabbitMQ and the bus inside one process.</summary>
/// <param name="isGateway">Whether this process answers for the parcels of every job.</param>
internal abstract class Transport(bool isGateway)
{
    /// <summary>The routing keys by which parcel post reaches this process.</summary>
    protected string[] ParcelAddresses => isGateway ? [Queues.ThisProcess, Queues.AllGateways] : [Queues.ThisProcess];

    public abstract void Use(IBusRegistrationConfigurator bus, Action<IServiceProvider, Receive> addReceivers);

    protected static void ConfigureMessages(IBusFactoryConfigurator bus)
    {
        var protobuf = new ProtobufSerializer();
        bus.AddSerializer(protobuf);
        bus.AddDeserializer(protobuf, isDefault: true);
        bus.Message<WorkItem>(message => message.SetEntityName(Queues.WorkExchange));
        bus.Message<WorkResult>(message => message.SetEntityName(Queues.Results));
        bus.Message<Notice>(message => message.SetEntityName(Queues.NoticeExchange));
        bus.Message<ParcelPost>(message => message.SetEntityName(Queues.ParcelExchange));

        // Each interface of a generated class would otherwise get an exchange of its own.
        Type[] messages = [typeof(WorkItem), typeof(WorkResult), typeof(Notice), typeof(ParcelPost)];
        foreach (var type in messages.SelectMany(message => message.GetInterfaces()))
        {
            if (type.Assembly == typeof(IMessage).Assembly)
            {
                bus.PublishTopology.GetMessageTopology(type).Exclude = true;
            }
        }
    }

    protected static void ConfigureReceiver(IReceiveEndpointConfigurator queue)
    {
        queue.ConfigureConsumeTopology = false;
        // A worker reports a failure in its result.
        queue.PublishFaults = false;
    }
}
