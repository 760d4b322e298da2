[assembly: AssemblyFixture(typeof(ServersFixture))]

namespace Lineweave.Service.Tests.Support;

/// <summary>The RabbitMQ and the PostgreSQL that all tests share, except those that kill one.</summary>
public class ServersFixture : IAsyncLifetime
{
    public Servers Servers { get; } = new();

    public Task<Cluster> NewClusterAsync() => Servers.NewClusterAsync();

    public async ValueTask InitializeAsync() => await Servers.StartAsync();

    public ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        return Servers.DisposeAsync();
    }
}

public sealed class OwnServersFixture : ServersFixture;

/// <summary>One <c>lineweave serve</c> for the tests of a class.</summary>
public sealed class ServeFixture : IAsyncLifetime
{
    public Cluster Cluster { get; } = new();

    public GatewayProcess Gateway { get; private set; } = null!;

    public async ValueTask InitializeAsync() => Gateway = await Cluster.StartServeAsync();

    public ValueTask DisposeAsync() => Cluster.DisposeAsync();
}
