namespace Lineweave.Gateway.Store;

/// <summary>
/// What differs between database engines. Every statement elsewhere keeps to SQL that SQLite and PostgreSQL share.
/// </summary>
internal abstract class Database
{
    /// <summary>Where it is, without any secret.</summary>
    public abstract string Description { get; }

    /// <summary>The column type for bytes.</summary>
    public abstract string BytesType { get; }

    /// <summary>Ends a query so that it passes over rows that another transaction holds.</summary>
    public abstract SqlText SkipLocked { get; }

    /// <summary>
    /// Creates the database if need be, and begins a transaction that no other gateway's migration overlaps.
    /// </summary>
    public abstract Task<SqlSession> BeginMigrationAsync(CancellationToken cancellation);

    /// <summary>Opens a session that only reads.</summary>
    public abstract Task<SqlSession> ReadAsync(CancellationToken cancellation);

    /// <summary>Begins a transaction, which rolls back unless it is committed.</summary>
    public abstract Task<SqlSession> WriteAsync(Durability durability, CancellationToken cancellation);
}

/// <summary>Whether a commit waits for the disk. Either kind is atomic and survives the death of the gateway.</summary>
internal enum Durability
{
    /// <summary>Also survives a power cut. For what a caller has been promised.</summary>
    Flushed,

    /// <summary>
    /// A crash of the database's machine may undo it. For progress, which the workers can make again.
    /// </summary>
    Repeatable,
}

/// <summary>The store could not be reached or could not do what was asked. Trying again later may work.</summary>
internal sealed class StoreException(Exception cause) : IOException($"The job store failed: {cause.Message}", cause);
