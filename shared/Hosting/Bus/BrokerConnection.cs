using MassTransit;
using Microsoft.Extensions.DependencyInjection;

namespace Lineweave.Hosting.Bus;

/// <summary>How a process reaches RabbitMQ.</summary>
#pragma warning disable IDE0060
internal static class BrokerConnection
{
    /// <summary>Until the broker notices a dead machine, that machine's subproblems go to nobody else.</summary>
    public static readonly TimeSpan HeartbeatInterval = TimeSpan.FromSeconds(15);

    /// <summary>Adds what keeps the connection up. It follows the bus's own services.</summary>
    public static IServiceCollection AddBrokerConnection(this IServiceCollection services, HostSettings settings) =>
        services;

    public static void Configure(
        IRabbitMqBusFactoryConfigurator rabbit,
        HostSettings settings,
        IServiceProvider services
    ) => rabbit.Host(settings.Broker, host =>
        {
            host.PublisherConfirmation = true;
            host.Heartbeat(HeartbeatInterval);
        });
}
