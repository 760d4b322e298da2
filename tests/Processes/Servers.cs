namespace Lineweave.Processes;

/// <summary>
/// A broker and a database server, on which each cluster gets a virtual host and a database of its own.
/// </summary>
public sealed class Servers : IAsyncDisposable
{
    public RabbitMqServer Broker { get; } = new();

    public PostgresServer Database { get; } = new();

    public Task StartAsync() => Task.WhenAll(Broker.StartAsync(), Database.StartAsync());

    public async Task<Cluster> NewClusterAsync() =>
        new(await Broker.AddVirtualHostAsync(), await Database.AddDatabaseAsync());

    public async ValueTask DisposeAsync()
    {
        await Broker.DisposeAsync();
        await Database.DisposeAsync();
    }
}
