using System.Data.Common;
using Lineweave.Core;
using Lineweave.Queue.V1;

namespace Lineweave.Gateway.Store;

/// <summary>What decides a job's place in the line for slots.</summary>
/// <param name="Job">Its name.</param>
/// <param name="Owner">The caller that started it.</param>
/// <param name="IsAwaited">A call is waiting for it.</param>
/// <param name="Size">The slot time that it is expected to take, up to one <see cref="Turn"/>.</param>
/// <param name="InLineSince">When it was accepted, or last used up a turn.</param>
internal sealed record Standing(string Job, string Owner, bool IsAwaited, TimeSpan Size, DateTimeOffset InLineSince)
{
    /// <summary>After so much slot time a job goes to the back of its caller's line.</summary>
    public static readonly TimeSpan Turn = TimeSpan.FromSeconds(10);

    /// <summary>Jobs up to this size count as equal, and their subproblems as short enough to queue.</summary>
    public static readonly TimeSpan Tiny = TimeSpan.FromSeconds(1);

    private const int UsualRounds = 10;

    /// <summary>No subproblem costs less than its trip.</summary>
    private static readonly TimeSpan ShortestSubproblem = TimeSpan.FromMilliseconds(10);

    public bool IsTiny => Size <= Tiny;

    /// <summary>A guess at how long one of its subproblems keeps a slot.</summary>
    public TimeSpan SubproblemTime => SubproblemTimeOf(Size);

    /// <summary>Of one caller's jobs, the lowest goes first. <see cref="Line"/> sorts the same way.</summary>
    public (bool, TimeSpan, DateTimeOffset) Rank => (!IsAwaited, IsTiny ? Tiny : Size, InLineSince);

    public static TimeSpan SubproblemTimeOf(TimeSpan size) =>
        size / UsualRounds > ShortestSubproblem ? size / UsualRounds : ShortestSubproblem;

    /// <summary>Reads a row's first five columns.</summary>
    public static Standing Read(DbDataReader row) =>
        new(row.GetString(0), row.GetString(1), row.GetBoolean(2), row.GetDuration(3), row.GetTime(4));
}

/// <summary>A job's held subproblems for one kind of worker.</summary>
internal sealed record HeldWork(Standing Standing, WorkerKind Worker, int Count);

/// <summary>A subproblem that is on the bus or with a worker.</summary>
/// <param name="Standing">Its job's.</param>
/// <param name="Key">Which one it is.</param>
/// <param name="Worker">The kind that solves it.</param>
/// <param name="RoundStartedAt">When it was planned.</param>
/// <param name="OutAt">When the broker last took it, or until then when it was let out.</param>
/// <param name="IsSent">The broker has taken it.</param>
/// <param name="DueAt">The end of the sender's lease, or once it is sent, of the wait for an answer.</param>
internal sealed record OutWork(
    Standing Standing,
    WorkKey Key,
    WorkerKind Worker,
    DateTimeOffset RoundStartedAt,
    DateTimeOffset OutAt,
    bool IsSent,
    DateTimeOffset DueAt
);

/// <summary>The unanswered subproblems of all jobs, and the transaction that lets some of them out.</summary>
internal sealed class Line(SqlSession session, SqlText skipLocked, DateTimeOffset now) : IAsyncDisposable
{
    public DateTimeOffset Now => now;

    /// <summary>Keeps other gateways from handing out the same slots. False if one of them is at it.</summary>
    public Task<bool> TryLockAsync() => session.FindAsync($"SELECT id FROM line_lock {skipLocked}", _ => true);

    public Task<bool> HasHeldAsync() =>
        session.FindAsync($"SELECT 1 FROM subproblems WHERE state = {WorkState.Held} LIMIT 1", _ => true);

    /// <summary>For each caller and kind of worker: so many of the best ranked jobs, and the longest in line.</summary>
    public Task<List<HeldWork>> ReadFrontAsync(int jobs) =>
        session.QueryAsync(
            $"""
            SELECT name, owner, awaited_until > {now}, size, in_line_since, worker, held FROM (
                SELECT name, owner, awaited_until, size, in_line_since, worker, held,
                    ROW_NUMBER() OVER (
                        PARTITION BY worker, owner
                        ORDER BY awaited_until <= {now},
                            CASE WHEN size < {Standing.Tiny} THEN {Standing.Tiny} ELSE size END,
                            in_line_since, name) AS by_rank,
                    ROW_NUMBER() OVER (PARTITION BY worker, owner ORDER BY in_line_since, name) AS by_age
                FROM jobs JOIN (
                    SELECT job, worker, COUNT(*) AS held FROM subproblems
                    WHERE state = {WorkState.Held} GROUP BY job, worker) AS waiting ON job = name) AS ranked
            WHERE by_rank <= {jobs} OR by_age = 1
            ORDER BY by_age
            """,
            row => new HeldWork(Standing.Read(row), (WorkerKind)row.GetInt32(5), row.GetInt32(6))
        );

    // Release 0.1.0 sets neither out_at nor is_sent.
    public Task<List<OutWork>> ReadOutAsync() =>
        session.QueryAsync(
            $"""
            SELECT name, owner, awaited_until > {now}, size, in_line_since, round, place, worker, round_started_at,
                COALESCE(out_at, round_started_at), COALESCE(is_sent, sends > 0), subproblems.due_at
            FROM subproblems JOIN jobs ON job = name
            WHERE subproblems.state = {WorkState.Out}
            """,
            row => new OutWork(
                Standing.Read(row),
                new WorkKey
                {
                    Job = row.GetString(0),
                    Round = row.GetInt32(5),
                    Index = row.GetInt32(6),
                },
                Worker: (WorkerKind)row.GetInt32(7),
                RoundStartedAt: row.GetTime(8),
                OutAt: row.GetTime(9),
                IsSent: row.GetBoolean(10),
                DueAt: row.GetTime(11)
            )
        );

    /// <returns>The subproblems to send after the commit. Those that are locked are left out.</returns>
    public Task<List<PendingWork>> LetOutAsync(string job, WorkerKind worker, int count) =>
        session.QueryAsync(
            $"""
            WITH chosen AS MATERIALIZED (
                SELECT round, place FROM subproblems
                WHERE job = {job} AND worker = {worker} AND state = {WorkState.Held}
                ORDER BY place LIMIT {count} {skipLocked})
            UPDATE subproblems
            SET state = {WorkState.Out}, due_at = {now + Outbox.SendLease}, out_at = {now}, is_sent = {false}
            WHERE job = {job} AND (round, place) IN (SELECT round, place FROM chosen)
            RETURNING {PendingWork.Columns}
            """,
            PendingWork.Read
        );

    public Task<Job> GetJobAsync(string name) =>
        session.GetAsync($"SELECT {Job.Columns} FROM jobs WHERE name = {name}", Job.Read);

    public Task CommitAsync() => session.CommitAsync();

    public ValueTask DisposeAsync() => session.DisposeAsync();
}
