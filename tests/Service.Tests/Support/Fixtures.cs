namespace Lineweave.Service.Tests.Support;

/// <summary>One broker for the tests of a class. Each of their clusters gets a virtual host of its own.</summary>
public sealed class BrokerFixture : IAsyncLifetime
{
    public RabbitMqServer Server { get; } = new();

    public async Task<Cluster> NewClusterAsync() => new(await Server.AddVirtualHostAsync());

    public async ValueTask InitializeAsync() => await Server.StartAsync();

    public ValueTask DisposeAsync() => Server.DisposeAsync();
}

/// <summary>One <c>lineweave serve</c> for the tests of a class.</summary>
public sealed class ServeFixture : IAsyncLifetime
{
    public Cluster Cluster { get; } = new();

    public GatewayProcess Gateway { get; private set; } = null!;

    public async ValueTask InitializeAsync() => Gateway = await Cluster.StartServeAsync();

    public ValueTask DisposeAsync() => Cluster.DisposeAsync();
}
