using Google.Protobuf;
using Grpc.Core;
using Lineweave.Mapping;
using Lineweave.Queue.V1;

namespace Lineweave.Gateway.Store;

/// <summary>Changes to one locked job, which commit together or not at all.</summary>
internal sealed class JobTransaction(SqlSession session, Job job, DateTimeOffset now) : IAsyncDisposable
{
    /// <summary>How long the gateway that made a job ready to finish has before another may take over.</summary>
    private static readonly TimeSpan FinishLease = TimeSpan.FromSeconds(15);

    /// <summary>The job as it was when it was locked.</summary>
    public Job Job => job;

    /// <returns>Null if the subproblem is settled, or its round is over.</returns>
    public Task<PendingWork?> FindPendingAsync(WorkKey key) => session.FindAsync($"""
        SELECT job, round, place, worker, failures, subproblem FROM subproblems
        WHERE job = {job.Id} AND round = {key.Round} AND place = {key.Index} AND due_at IS NOT NULL
        """, PendingWork.Read);

    public Task<bool> AnyPendingAsync() =>
        session.FindAsync($"SELECT 1 FROM subproblems WHERE job = {job.Id} AND due_at IS NOT NULL LIMIT 1", _ => true);

    /// <summary>Keeps a subproblem's outcome, or with null sets the subproblem aside.</summary>
    public Task SettleAsync(PendingWork work, ByteString? outcome) => session.ExecuteAsync(
        $"UPDATE subproblems SET due_at = NULL, outcome = {outcome} WHERE job = {job.Id} AND round = {work.Round} AND place = {work.Index}");

    /// <returns>The next attempt, which the caller sends after the commit.</returns>
    public async Task<PendingWork> CountFailureAsync(PendingWork work)
    {
        await session.ExecuteAsync($"""
            UPDATE subproblems SET failures = failures + 1, due_at = {now + Outbox.SendLease}
            WHERE job = {job.Id} AND round = {work.Round} AND place = {work.Index}
            """);
        return work with { Failures = work.Failures + 1 };
    }

    /// <returns>The plan, and its round's outcomes in key order, with null where there is none.</returns>
    public async Task<(ByteString Plan, List<ByteString?> Outcomes)> ReadRoundAsync() => (
        (await session.QueryAsync($"SELECT plan FROM plans WHERE job = {job.Id}", row => row.GetByteString(0))).Single(),
        await session.QueryAsync(
            $"SELECT outcome FROM subproblems WHERE job = {job.Id} ORDER BY place", row => row.IsDBNull(0) ? null : row.GetByteString(0)));

    /// <summary>Replaces the plan and the round. A round without work makes the job ready to finish.</summary>
    /// <returns>The new subproblems, which the caller sends after the commit.</returns>
    public async Task<IReadOnlyList<PendingWork>> BeginRoundAsync(PlannedRound round)
    {
        var (state, dueAt) = round.Work.Count > 0 ? (JobState.Running, job.DueAt) : (JobState.Finishing, now + FinishLease);
        await session.ExecuteAsync($"UPDATE jobs SET state = {state}, round = {round.Round}, due_at = {dueAt} WHERE id = {job.Id}");
        await session.ExecuteAsync(
            $"INSERT INTO plans (job, plan) VALUES ({job.Id}, {round.Plan}) ON CONFLICT (job) DO UPDATE SET plan = excluded.plan");
        await session.ExecuteAsync($"DELETE FROM subproblems WHERE job = {job.Id}");

        var pending = round.Work.Select((work, index) => new PendingWork(job.Id, round.Round, index, work.Worker, 0, work.Subproblem)).ToList();
        foreach (var work in pending)
        {
            await session.ExecuteAsync($"""
                INSERT INTO subproblems (job, round, place, worker, due_at, subproblem)
                VALUES ({job.Id}, {work.Round}, {work.Index}, {work.Worker}, {now + Outbox.SendLease}, {work.Subproblem})
                """);
        }

        return pending;
    }

    /// <summary>Ends the job: as failed with an error, and as done without.</summary>
    public async Task EndAsync(Status? error)
    {
        await session.ExecuteAsync($"""
            UPDATE jobs SET state = {(error is null ? JobState.Done : JobState.Failed)}, due_at = NULL,
                error_code = {error?.StatusCode}, error = {error?.Detail}
            WHERE id = {job.Id}
            """);
        await session.ExecuteAsync($"DELETE FROM subproblems WHERE job = {job.Id}");
        await session.ExecuteAsync($"DELETE FROM plans WHERE job = {job.Id}");
    }

    public Task CommitAsync() => session.CommitAsync();

    public ValueTask DisposeAsync() => session.DisposeAsync();
}
