using Lineweave.Hosting;
using Npgsql;

namespace Lineweave.Gateway.Store;

/// <summary>A job store that any number of gateways share.</summary>
internal sealed class PostgresDatabase : Database, IDisposable
{
    /// <summary>The key of the advisory lock that all gateways take to migrate: "Lineweav" in ASCII.</summary>
    private const long MigrationLock = 0x4C696E6577656176;

    /// <summary>One gateway's pool, which leaves connections for the other gateways.</summary>
    private const int MostConnections = 20;

    /// <summary>How long a host of several is passed over, once it was found to be down or a standby.</summary>
    private const int HostRecheckSeconds = 1;

    /// <summary>
    /// Frees the locks of a gateway that froze in a transaction. No step of a job takes nearly so long.
    /// </summary>
    private const string EndIfAbandoned = "SET LOCAL idle_in_transaction_session_timeout = '20s'";

    // How long a starting gateway waits for the database, and how long between its tries.
    private static readonly TimeSpan PatienceAtStart = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan PauseAtStart = TimeSpan.FromSeconds(1);

    private readonly NpgsqlDataSource source;

    public PostgresDatabase(string connectionString)
    {
        try
        {
            // Ours come first, so that the operator's own override them.
            var defaults =
                $"Maximum Pool Size={MostConnections};Host Recheck Seconds={HostRecheckSeconds};"
                + "GSS Encryption Mode=Disable";
            var settings = new NpgsqlConnectionStringBuilder($"{defaults};{connectionString}");

            // Not the operator's to choose: see CreateConnection.
            settings.Remove("Target Session Attributes");
            source = NpgsqlDataSource.Create(settings);
            var hosts = source is NpgsqlMultiHostDataSource ? settings.Host : $"{settings.Host}:{settings.Port}";
            Description = $"PostgreSQL at {hosts}";
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException)
        {
            throw new InvalidSettingException(
                "LINEWEAVE_DATABASE must be a connection string, "
                    + "such as Host=localhost;Database=lineweave;Username=lineweave;Password=secret."
            );
        }
    }

    public override string Description { get; }

    public override string BytesType => "BYTEA";

    public override SqlText SkipLocked => new("FOR UPDATE SKIP LOCKED");

    public override async Task<SqlSession> BeginMigrationAsync(CancellationToken cancellation)
    {
        // The database is often starting at the same moment.
        var waited = TimeSpan.Zero;
        while (true)
        {
            try
            {
                return await SqlSession.BeginAsync(
                    CreateConnection(),
                    before: null,
                    first: $"SELECT pg_advisory_xact_lock({MigrationLock})",
                    onClosed: null,
                    cancellation
                );
            }
            catch (StoreException error) when (MayPass(error) && waited < PatienceAtStart)
            {
                await Task.Delay(PauseAtStart, cancellation);
                waited += PauseAtStart;
            }
        }
    }

    public override Task<SqlSession> ReadAsync(CancellationToken cancellation) =>
        SqlSession.OpenAsync(CreateConnection(), onClosed: null, cancellation);

    /// <summary>Always flushed: progress that a database restart undid would wait minutes to be sent again.</summary>
    public override Task<SqlSession> WriteAsync(Durability durability, CancellationToken cancellation) =>
        SqlSession.BeginAsync(CreateConnection(), before: null, first: EndIfAbandoned, onClosed: null, cancellation);

    public void Dispose() => source.Dispose();

    /// <summary>A standby refuses writes, and its reads may lack a job that was just accepted.</summary>
    private NpgsqlConnection CreateConnection() =>
        source is NpgsqlMultiHostDataSource hosts
            ? hosts.CreateConnection(TargetSessionAttributes.ReadWrite)
            : source.CreateConnection();

    private bool MayPass(StoreException error) =>
        error.InnerException switch
        {
            PostgresException answer => answer.IsTransient,
            // Npgsql takes it for final that no host is the primary, but so it is during every failover.
            NpgsqlException failure => failure.IsTransient || source is NpgsqlMultiHostDataSource,
            _ => true,
        };
}
