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

    // How long a starting gateway waits for the database, and how long between its tries.
    private static readonly TimeSpan PatienceAtStart = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan PauseAtStart = TimeSpan.FromSeconds(1);

    private readonly NpgsqlDataSource source;

    public PostgresDatabase(string connectionString)
    {
        try
        {
            // Ours come first, so that the operator's own override them.
            var settings = new NpgsqlConnectionStringBuilder(
                $"Maximum Pool Size={MostConnections};GSS Encryption Mode=Disable;{connectionString}"
            );
            source = NpgsqlDataSource.Create(settings);
            Description = $"PostgreSQL at {settings.Host}:{settings.Port}";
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
                    source.CreateConnection(),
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
        SqlSession.OpenAsync(source.CreateConnection(), onClosed: null, cancellation);

    /// <summary>Always flushed: progress that a database restart undid would wait minutes to be sent again.</summary>
    public override Task<SqlSession> WriteAsync(Durability durability, CancellationToken cancellation) =>
        SqlSession.BeginAsync(source.CreateConnection(), before: null, first: null, onClosed: null, cancellation);

    public void Dispose() => source.Dispose();

    private static bool MayPass(StoreException error) =>
        error.InnerException is not NpgsqlException { IsTransient: false };
}
