using System.Data.Common;
using Google.Protobuf;
using Lineweave.Core;
using Lineweave.V1;

namespace Lineweave.Gateway.Store;

/// <summary>The truth about jobs. Every change to one goes through a <see cref="JobTransaction"/>.</summary>
internal sealed class JobStore(Database database, TimeProvider clock)
{
    /// <summary>Keeps the transaction of one sweep short.</summary>
    private const int MostExpiredAtOnce = 200;

    /// <summary>Begins the transaction that adds jobs.</summary>
    public async Task<Admission> BeginAdmissionAsync(CancellationToken cancellation)
    {
        var session = await database.WriteAsync(Durability.Flushed, cancellation);
        return new Admission(session, clock.GetUtcNow());
    }

    /// <summary>Locks a job against every other gateway, or returns null if there is none.</summary>
    public Task<JobTransaction?> LockAsync(string name, Durability durability, CancellationToken cancellation) =>
        // An update that changes nothing takes the lock in both engines.
        BeginAsync(
            $"UPDATE jobs SET state = state WHERE name = {name} RETURNING {Job.Columns}",
            durability,
            cancellation
        );

    /// <summary>Locks a job without waiting: it also returns null if another transaction has the job.</summary>
    public Task<JobTransaction?> TryLockAsync(string name, Durability durability, CancellationToken cancellation) =>
        BeginAsync(
            $"SELECT {Job.Columns} FROM jobs WHERE name = {name} {database.SkipLocked}",
            durability,
            cancellation
        );

    /// <summary>Begins the transaction that hands out slots.</summary>
    public async Task<Line> OpenLineAsync(CancellationToken cancellation) =>
        LineIn(await database.WriteAsync(Durability.Repeatable, cancellation));

    public async Task<bool> HasHeldWorkAsync(CancellationToken cancellation)
    {
        await using var line = LineIn(await database.ReadAsync(cancellation));
        return await line.HasHeldAsync();
    }

    public async Task<List<OutWork>> FindOutAsync(CancellationToken cancellation)
    {
        await using var line = LineIn(await database.ReadAsync(cancellation));
        return await line.ReadOutAsync();
    }

    /// <summary>Notes that a call waits for a job. False if the job is locked or gone.</summary>
    public async Task<bool> TryMarkAwaitedAsync(string name, TimeSpan lease, CancellationToken cancellation)
    {
        await using var session = await database.WriteAsync(Durability.Repeatable, cancellation);
        var count = await session.ExecuteAsync(
            $"""
            UPDATE jobs SET awaited_until = {clock.GetUtcNow() + lease}
            WHERE name IN (SELECT name FROM jobs WHERE name = {name} {database.SkipLocked})
            """
        );
        await session.CommitAsync();
        return count > 0;
    }

    /// <summary>The jobs whose progress leaves out some outcome of a round that began by the given time.</summary>
    public Task<List<string>> FindUnreportedAsync(DateTimeOffset begunBy, CancellationToken cancellation) =>
        QueryAsync(
            $"""
            SELECT name FROM subproblems JOIN jobs ON job = name
            WHERE subproblems.state = {WorkState.Settled} AND round_started_at <= {begunBy}
            GROUP BY name, reported HAVING COUNT(outcome) > reported
            """,
            row => row.GetString(0),
            cancellation
        );

    public Task<Job?> FindAsync(string name, CancellationToken cancellation) =>
        FindRowAsync($"SELECT {Job.Columns} FROM jobs WHERE name = {name}", Job.Read, cancellation);

    /// <summary>A caller's jobs with names before <paramref name="before"/>, newest first.</summary>
    public Task<List<Job>> ListAsync(
        string owner,
        string before,
        bool? haveEnded,
        int count,
        CancellationToken cancellation
    )
    {
        var firstState = haveEnded is true ? JobState.Done : JobState.Running;
        var lastState = haveEnded is false ? JobState.Finishing : JobState.Failed;
        return QueryAsync(
            $"""
            SELECT {Job.Columns} FROM jobs
            WHERE owner = {owner} AND name < {before} AND state BETWEEN {firstState} AND {lastState}
            ORDER BY name DESC LIMIT {count}
            """,
            Job.Read,
            cancellation
        );
    }

    public Task<List<Job>> FindDueAsync(CancellationToken cancellation) =>
        QueryAsync($"SELECT {Job.Columns} FROM jobs WHERE due_at <= {clock.GetUtcNow()}", Job.Read, cancellation);

    public Task<int> CountUnfinishedAsync(CancellationToken cancellation) =>
        FindRowAsync($"SELECT COUNT(*) FROM jobs WHERE state < {JobState.Done}", row => row.GetInt32(0), cancellation);

    public Task<int> CountUnfinishedAsync(string owner, CancellationToken cancellation) =>
        FindRowAsync(
            $"SELECT COUNT(*) FROM jobs WHERE state < {JobState.Done} AND owner = {owner}",
            row => row.GetInt32(0),
            cancellation
        );

    /// <summary>The unanswered subproblems of all jobs, for each kind of worker that has any.</summary>
    public async Task<Dictionary<WorkerKind, int>> CountUnansweredAsync(CancellationToken cancellation)
    {
        var counts = await QueryAsync(
            $"SELECT worker, COUNT(*) FROM subproblems WHERE state < {WorkState.Settled} GROUP BY worker",
            row => KeyValuePair.Create((WorkerKind)row.GetInt32(0), row.GetInt32(1)),
            cancellation
        );
        return counts.ToDictionary();
    }

    public Task<List<WorkerKind>> FindAwaitedWorkersAsync(string name, CancellationToken cancellation) =>
        QueryAsync(
            $"SELECT DISTINCT worker FROM subproblems WHERE job = {name} AND state < {WorkState.Settled} ORDER BY 1",
            row => (WorkerKind)row.GetInt32(0),
            cancellation
        );

    public Task<SolveRequest?> FindRequestAsync(string name, CancellationToken cancellation) =>
        FindRowAsync(
            $"SELECT request FROM requests WHERE job = {name}",
            row => SolveRequest.Parser.ParseFrom(row.GetByteString(0)),
            cancellation
        );

    /// <returns>The plan of a job that has not ended.</returns>
    public Task<ByteString?> FindPlanAsync(string name, CancellationToken cancellation) =>
        FindRowAsync($"SELECT plan FROM plans WHERE job = {name}", row => row.GetByteString(0), cancellation);

    /// <summary>Deletes some of the jobs that ended before a time, and returns how many.</summary>
    public async Task<int> ExpireAsync(DateTimeOffset endedBefore, CancellationToken cancellation)
    {
        await using var session = await database.WriteAsync(Durability.Repeatable, cancellation);
        var count = await session.ExecuteAsync(
            $"""
            DELETE FROM jobs WHERE name IN (
                SELECT name FROM jobs WHERE ended_at < {endedBefore} LIMIT {MostExpiredAtOnce} {database.SkipLocked})
            """
        );
        await session.CommitAsync();
        return count;
    }

    private Line LineIn(SqlSession session) => new(session, database.SkipLocked, clock.GetUtcNow());

    private async Task<JobTransaction?> BeginAsync(
        FormattableString locking,
        Durability durability,
        CancellationToken cancellation
    )
    {
        var session = await database.WriteAsync(durability, cancellation);
        Job? job = null;
        try
        {
            job = await session.FindAsync(locking, Job.Read);
            return job is null ? null : new JobTransaction(session, job, clock.GetUtcNow());
        }
        finally
        {
            if (job is null)
            {
                await session.DisposeAsync();
            }
        }
    }

    private async Task<T?> FindRowAsync<T>(
        FormattableString query,
        Func<DbDataReader, T> read,
        CancellationToken cancellation
    )
    {
        await using var session = await database.ReadAsync(cancellation);
        return await session.FindAsync(query, read);
    }

    private async Task<List<T>> QueryAsync<T>(
        FormattableString query,
        Func<DbDataReader, T> read,
        CancellationToken cancellation
    )
    {
        await using var session = await database.ReadAsync(cancellation);
        return await session.QueryAsync(query, read);
    }
}
