using Google.Protobuf;
using Lineweave.V1;

namespace Lineweave.Gateway.Store;

/// <summary>The truth about jobs. Every change to one goes through a <see cref="JobTransaction"/>.</summary>
internal sealed class JobStore(Database database, TimeProvider clock)
{
    /// <summary>Begins the transaction that adds a job.</summary>
    public Task<JobTransaction> CreateAsync(Job job, SolveRequest request, CancellationToken cancellation) =>
        BeginAsync(Durability.Flushed, async session =>
        {
            await session.ExecuteAsync($"""
                INSERT INTO jobs (id, state, round, created_at, updated_at, hand_in_by, due_at)
                VALUES ({job.Id}, {job.State}, 0, {job.CreatedAt}, {job.CreatedAt}, {job.HandInBy}, {job.DueAt})
                """);
            await session.ExecuteAsync($"INSERT INTO requests (job, request) VALUES ({job.Id}, {request})");
            return job;
        }, cancellation)!;

    /// <summary>Locks a job against every other gateway, or returns null if there is none.</summary>
    public Task<JobTransaction?> LockAsync(string id, CancellationToken cancellation) =>
        BeginAsync(Durability.Repeatable, session => session.FindAsync($"""
            UPDATE jobs SET updated_at = {clock.GetUtcNow()} WHERE id = {id}
            RETURNING id, state, created_at, hand_in_by, due_at, error_code, error
            """, Job.Read), cancellation);

    public async Task<Job?> FindAsync(string id, CancellationToken cancellation)
    {
        await using var session = await database.ReadAsync(cancellation);
        return await session.FindAsync($"SELECT id, state, created_at, hand_in_by, due_at, error_code, error FROM jobs WHERE id = {id}", Job.Read);
    }

    public async Task<List<Job>> FindDueAsync(CancellationToken cancellation)
    {
        await using var session = await database.ReadAsync(cancellation);
        return await session.QueryAsync(
            $"SELECT id, state, created_at, hand_in_by, due_at, error_code, error FROM jobs WHERE due_at <= {clock.GetUtcNow()}", Job.Read);
    }

    public async Task<int> CountRunningAsync(CancellationToken cancellation)
    {
        await using var session = await database.ReadAsync(cancellation);
        return await session.FindAsync($"SELECT COUNT(*) FROM jobs WHERE state = {JobState.Running}", row => row.GetInt32(0));
    }

    /// <returns>The request of a job that has not ended.</returns>
    public async Task<SolveRequest?> FindRequestAsync(string id, CancellationToken cancellation)
    {
        await using var session = await database.ReadAsync(cancellation);
        return await session.FindAsync($"""
            SELECT request FROM requests JOIN jobs ON id = job WHERE job = {id} AND state IN ({JobState.Running}, {JobState.Finishing})
            """, row => SolveRequest.Parser.ParseFrom(row.GetByteString(0)));
    }

    /// <returns>The plan of a job that has not ended.</returns>
    public async Task<ByteString?> FindPlanAsync(string id, CancellationToken cancellation)
    {
        await using var session = await database.ReadAsync(cancellation);
        return await session.FindAsync($"SELECT plan FROM plans WHERE job = {id}", row => row.GetByteString(0));
    }

    private async Task<JobTransaction?> BeginAsync(Durability durability, Func<SqlSession, Task<Job?>> take, CancellationToken cancellation)
    {
        var session = await database.WriteAsync(durability, cancellation);
        Job? job = null;
        try
        {
            job = await take(session);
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
}
