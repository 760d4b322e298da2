using Lineweave.Gateway.Store;
using Npgsql;

namespace Lineweave.Service.Tests;

public sealed class StandbyTests
{
    [Fact]
    public async Task Of_several_hosts_the_store_uses_the_primary_and_waits_out_a_failover()
    {
        await using var primary = new PostgresServer();
        await primary.StartAsync();
        var settings = new NpgsqlConnectionStringBuilder(await primary.AddDatabaseAsync());
        await using var standby = await primary.CopyToStandbyAsync();
        await standby.StartAsync();
        settings.Host = $"{standby.Endpoint},{primary.Endpoint}";
        using var database = new PostgresDatabase(settings.ConnectionString);
        using var lenient = new PostgresDatabase($"{settings};Target Session Attributes=prefer-standby");

        Assert.Equal(primary.Endpoint, await MigratingServerAsync(database));
        Assert.Equal(primary.Endpoint, await MigratingServerAsync(lenient));

        await primary.KillAsync();
        var duringFailover = MigratingServerAsync(database);
        await standby.PromoteAsync();

        Assert.Equal(standby.Endpoint, await duringFailover);
    }

    private static async Task<string> MigratingServerAsync(PostgresDatabase database)
    {
        await using var session = await database.BeginMigrationAsync(TestContext.Current.CancellationToken);
        return await session.GetAsync($"SELECT host(inet_server_addr()) || ':' || inet_server_port()", row =>
            row.GetString(0)
        );
    }
}
