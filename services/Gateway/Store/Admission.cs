using Lineweave.V1;

namespace Lineweave.Gateway.Store;

/// <summary>New jobs, which commit together with their first rounds or not at all.</summary>
internal sealed class Admission(SqlSession session, DateTimeOffset now) : IAsyncDisposable
{
    /// <summary>Adds a job, unless its owner already has one for the request's id.</summary>
    /// <returns>The new job, in a transaction that is part of this one; or null.</returns>
    public async Task<JobTransaction?> TryAddAsync(Job job, SolveRequest request)
    {
        var requestId = request.RequestId.Length > 0 ? request.RequestId : null;
        var added = await session.ExecuteAsync(
            $"""
            INSERT INTO jobs (name, owner, request_id, created_at, state, hand_in_by, due_at,
                round_started_at, spent, progress, cancelled, trace, size, in_line_since)
            VALUES ({job.Name}, {job.Owner}, {requestId}, {job.CreatedAt}, {job.State}, {job.HandInBy}, {job.DueAt},
                {job.CreatedAt}, 0, {job.Progress}, {false}, {job.Trace}, {job.Size}, {job.CreatedAt})
            ON CONFLICT (owner, request_id) DO NOTHING
            """
        );
        if (added == 0)
        {
            return null;
        }

        await session.ExecuteAsync($"INSERT INTO requests (job, request) VALUES ({job.Name}, {request})");
        return new JobTransaction(session, job, now);
    }

    public Task<Job> GetAsync(string owner, string requestId) =>
        session.GetAsync(
            $"SELECT {Job.Columns} FROM jobs WHERE owner = {owner} AND request_id = {requestId}",
            Job.Read
        );

    public Task<SolveRequest> GetRequestAsync(string job) =>
        session.GetAsync($"SELECT request FROM requests WHERE job = {job}", row =>
            SolveRequest.Parser.ParseFrom(row.GetByteString(0))
        );

    public Task CommitAsync() => session.CommitAsync();

    public ValueTask DisposeAsync() => session.DisposeAsync();
}
