namespace Lineweave.Gateway.Store;

/// <summary>What differs between database engines. Every statement elsewhere keeps to SQL that SQLite and PostgreSQL share.</summary>
internal abstract class Database
{
    /// <summary>The column type for bytes.</summary>
    public abstract string BytesType { get; }

    /// <summary>Creates the database if need be. Called once, before anything else.</summary>
    public abstract Task PrepareAsync(CancellationToken cancellation);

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

    /// <summary>A power cut may undo it. For progress, which the workers can make again.</summary>
    Repeatable,
}
