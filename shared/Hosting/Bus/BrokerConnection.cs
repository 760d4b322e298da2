using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Lineweave.Hosting.Bus;

/// <summary>How a process reaches RabbitMQ.</summary>
internal static class BrokerConnection
{
    /// <summary>Until the broker notices a dead machine, that machine's subproblems go to nobody else.</summary>
    public static readonly TimeSpan HeartbeatInterval = TimeSpan.FromSeconds(15);

    private const string MassTransitCheckTag = "masstransit";

    /// <summary>Adds what keeps the connection up. It follows the bus's own services.</summary>
    public static IServiceCollection AddBrokerConnection(this IServiceCollection services, HostSettings settings)
    {
        if (settings.Broker is null)
        {
            return services;
        }

        services.AddSingleton<BrokerGate>();
        services.AddSingleton<BrokerHealthCheck>();
        services.AddHealthChecks().AddCheck<BrokerHealthCheck>("broker");

        // The HTTP probe and gRPC's health service both read this list.
        return services.PostConfigure<HealthCheckServiceOptions>(health =>
        {
            var replaced = health.Registrations.Where(check => check.Tags.Contains(MassTransitCheckTag)).ToList();
            foreach (var check in replaced)
            {
                health.Registrations.Remove(check);
            }
        });
    }

    public static void Configure(
        IRabbitMqBusFactoryConfigurator rabbit,
        HostSettings settings,
        IServiceProvider services
    )
    {
        var gate = services.GetRequiredService<BrokerGate>();
        rabbit.ConnectBusObserver(new BusFaults(gate));
        rabbit.Host(settings.Broker, host =>
        {
            host.PublisherConfirmation = true;
            host.Heartbeat(HeartbeatInterval);

            // Awaited before each connection. The gate also sets up TLS, in place of MassTransit's lenient defaults.
            host.OnRefreshConnectionFactory = gate.WaitUntilOpenAsync;
        });
    }
}
