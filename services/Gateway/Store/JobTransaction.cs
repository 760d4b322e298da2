using Google.Protobuf;
using Grpc.Core;
using Lineweave.Mapping;
using Lineweave.Queue.V1;
using Lineweave.V1;

namespace Lineweave.Gateway.Store;

/// <summary>Changes to one locked job, which commit together or not at all.</summary>
internal sealed class JobTransaction(SqlSession session, Job job, DateTimeOffset now) : IAsyncDisposable
{
    /// <summary>How long the gateway that made a job ready to finish has before another may take over.</summary>
    private static readonly TimeSpan FinishLease = TimeSpan.FromSeconds(10);

    /// <summary>The job, with the changes so far.</summary>
    public Job Job { get; private set; } = job;

    public DateTimeOffset Now => now;

    /// <returns>Null if the subproblem is settled, or its round is over.</returns>
    public Task<PendingWork?> FindPendingAsync(WorkKey key) =>
        session.FindAsync(
            $"""
            SELECT {PendingWork.Columns} FROM subproblems
            WHERE job = {Job.Name} AND round = {key.Round} AND place = {key.Index} AND state = {WorkState.Out}
            """,
            PendingWork.Read
        );

    public Task<RoundTally> TallyAsync() =>
        session.GetAsync(
            $"""
            SELECT COUNT(*) FILTER (WHERE state = {WorkState.Held}),
                COUNT(*) FILTER (WHERE state = {WorkState.Out}),
                COALESCE(SUM(solve_time), 0),
                COALESCE(MAX(solve_time), 0)
            FROM subproblems WHERE job = {Job.Name}
            """,
            row => new RoundTally(
                Held: row.GetInt32(0),
                Out: row.GetInt32(1),
                Total: row.GetDuration(2),
                Longest: row.GetDuration(3)
            )
        );

    /// <summary>Keeps a subproblem's outcome, or with null sets the subproblem aside.</summary>
    public Task SettleAsync(PendingWork work, ByteString? outcome, TimeSpan solveTime) =>
        session.ExecuteAsync(
            $"""
            UPDATE subproblems
            SET state = {WorkState.Settled}, due_at = NULL, outcome = {outcome}, solve_time = {solveTime}
            WHERE job = {Job.Name} AND round = {work.Round} AND place = {work.Index}
            """
        );

    /// <returns>The next attempt, which the caller sends after the commit.</returns>
    public async Task<PendingWork> CountFailureAsync(PendingWork work)
    {
        await session.ExecuteAsync(
            $"""
            UPDATE subproblems SET failures = failures + 1, due_at = {now + Outbox.SendLease}
            WHERE job = {Job.Name} AND round = {work.Round} AND place = {work.Index}
            """
        );
        return work with { Failures = work.Failures + 1 };
    }

    /// <returns>So many of the held subproblems, which the caller sends after the commit.</returns>
    public Task<List<PendingWork>> ReleaseAsync(int count) =>
        session.QueryAsync(
            $"""
            UPDATE subproblems SET state = {WorkState.Out}, due_at = {now + Outbox.SendLease}
            WHERE job = {Job.Name} AND place IN (
                SELECT place FROM subproblems
                WHERE job = {Job.Name} AND state = {WorkState.Held}
                ORDER BY place LIMIT {count})
            RETURNING {PendingWork.Columns}
            """,
            PendingWork.Read
        );

    /// <returns>The plan, and its round's outcomes in key order, with null where there is none.</returns>
    public async Task<(ByteString Plan, List<ByteString?> Outcomes)> ReadRoundAsync()
    {
        var plan = await session.GetAsync($"SELECT plan FROM plans WHERE job = {Job.Name}", row =>
            row.GetByteString(0)
        );
        var outcomes = await session.QueryAsync(
            $"SELECT outcome FROM subproblems WHERE job = {Job.Name} ORDER BY place",
            row => row.IsDBNull(0) ? null : row.GetByteString(0)
        );
        return (plan, outcomes);
    }

    /// <summary>Replaces the plan and the round. A round without work makes the job ready to finish.</summary>
    /// <returns>The first <paramref name="window"/> subproblems, which the caller sends after the commit.</returns>
    public async Task<IReadOnlyList<PendingWork>> BeginRoundAsync(PlannedRound round, TimeSpan spent, int window)
    {
        var changed = Job with { RoundStartedAt = now, Spent = spent, Progress = ProgressAt(round) };
        if (round.Work.Count == 0)
        {
            changed = changed with { State = JobState.Finishing, DueAt = now + FinishLease };
        }

        await SaveAsync(changed);
        await session.ExecuteAsync(
            $"""
            INSERT INTO plans (job, plan) VALUES ({Job.Name}, {round.Plan})
            ON CONFLICT (job) DO UPDATE SET plan = excluded.plan
            """
        );
        await session.ExecuteAsync($"DELETE FROM subproblems WHERE job = {Job.Name}");

        var toSend = new List<PendingWork>();
        foreach (var (index, planned) in round.Work.Index())
        {
            var work = new PendingWork(Job.Name, round.Round, index, planned.Worker, Failures: 0, planned.Subproblem);
            if (index < window)
            {
                await AddAsync(work, WorkState.Out, dueAt: now + Outbox.SendLease);
                toSend.Add(work);
            }
            else
            {
                await AddAsync(work, WorkState.Held, dueAt: null);
            }
        }

        return toSend;
    }

    /// <summary>Ends the job: as failed with an error, and as done without.</summary>
    public async Task EndAsync(Status? error)
    {
        var state = error is null ? JobState.Done : JobState.Failed;
        await SaveAsync(Job with { State = state, DueAt = null, EndedAt = now, Error = error });
        await session.ExecuteAsync($"DELETE FROM subproblems WHERE job = {Job.Name}");
        await session.ExecuteAsync($"DELETE FROM plans WHERE job = {Job.Name}");
    }

    public Task SaveAsync(Job changed)
    {
        Job = changed;

        // PostgreSQL takes no NUL in text, and an error may quote an id that has one.
        var errorText = Job.Error?.Detail.Replace('\0', ' ');
        return session.ExecuteAsync(
            $"""
            UPDATE jobs
            SET state = {Job.State}, hand_in_by = {Job.HandInBy}, due_at = {Job.DueAt},
                round_started_at = {Job.RoundStartedAt}, spent = {Job.Spent}, progress = {Job.Progress},
                cancelled = {Job.IsCancelled}, ended_at = {Job.EndedAt},
                error_code = {Job.Error?.StatusCode}, error = {errorText}
            WHERE name = {Job.Name}
            """
        );
    }

    public Task DeleteAsync() => session.ExecuteAsync($"DELETE FROM jobs WHERE name = {Job.Name}");

    public Task CommitAsync() => session.CommitAsync();

    public ValueTask DisposeAsync() => session.DisposeAsync();

    private SolveMetadata ProgressAt(PlannedRound round)
    {
        var (phase, bestCost, lowerBound, subproblemsDone) = round.Progress;
        var progress = new SolveMetadata
        {
            ProblemName = Job.Progress.ProblemName,
            Notes = { Job.Progress.Notes },
            Phase = phase,
            LowerBound = lowerBound,
            SubproblemsDone = subproblemsDone,
        };
        if (bestCost is not null)
        {
            progress.BestCost = bestCost.Value;
        }

        return progress;
    }

    private Task<int> AddAsync(PendingWork work, WorkState state, DateTimeOffset? dueAt) =>
        session.ExecuteAsync(
            $"""
            INSERT INTO subproblems (job, round, place, worker, state, due_at, subproblem)
            VALUES ({Job.Name}, {work.Round}, {work.Index}, {work.Worker}, {state}, {dueAt}, {work.Subproblem})
            """
        );
}
