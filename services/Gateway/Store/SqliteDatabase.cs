using Microsoft.Data.Sqlite;

namespace Lineweave.Gateway.Store;

/// <summary>A job store in one file, for gateways on one machine.</summary>
internal sealed class SqliteDatabase(string directory) : Database, IDisposable
{
    private readonly string connectionString = new SqliteConnectionStringBuilder
    {
        DataSource = Path.Combine(directory, "jobs.db"),
        ForeignKeys = true,
    }.ToString();

    // SQLite has one writer at a time, and its driver makes the others sleep and try again.
    // Queueing here costs no sleep.
    private readonly SemaphoreSlim writer = new(1);

    public override string Description => directory;

    public override string BytesType => "BLOB";

    public override SqlText SkipLocked => new("");

    public override async Task<SqlSession> BeginMigrationAsync(CancellationToken cancellation)
    {
        try
        {
            Directory.CreateDirectory(directory);
            await using var session = await ReadAsync(cancellation);
            await session.ExecuteScriptAsync("PRAGMA journal_mode = WAL");
            return await WriteAsync(Durability.Flushed, cancellation);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException(
                $"Cannot open the job store in {directory}: {error.GetBaseException().Message}",
                error
            );
        }
    }

    public override Task<SqlSession> ReadAsync(CancellationToken cancellation) =>
        SqlSession.OpenAsync(new SqliteConnection(connectionString), onClosed: null, cancellation);

    public override async Task<SqlSession> WriteAsync(Durability durability, CancellationToken cancellation)
    {
        await writer.WaitAsync(cancellation);
        var flushing = durability == Durability.Flushed ? "PRAGMA synchronous = FULL" : "PRAGMA synchronous = NORMAL";
        return await SqlSession.BeginAsync(
            new SqliteConnection(connectionString),
            before: flushing,
            first: null,
            onClosed: () => writer.Release(),
            cancellation
        );
    }

    public void Dispose()
    {
        using var connection = new SqliteConnection(connectionString);
        SqliteConnection.ClearPool(connection);
        writer.Dispose();
    }
}
