using Google.Protobuf;
using Grpc.Core;
using Lineweave.Mapping;
using Lineweave.Queue.V1;
using Lineweave.V1;
using Progress = Lineweave.Core.Progress;
using WorkerKind = Lineweave.Core.WorkerKind;

namespace Lineweave.Gateway.Store;

/// <summary>Changes to one locked job, which commit together or not at all.</summary>
internal sealed class JobTransaction(SqlSession session, Job job, DateTimeOffset now) : IAsyncDisposable
{
    /// <summary>How long the gateway that made a job ready to finish has before another may take over.</summary>
    private static readonly TimeSpan FinishLease = TimeSpan.FromSeconds(10);

    /// <summary>Less slot time is not worth a write.</summary>
    private static readonly TimeSpan LeastCharged = TimeSpan.FromMilliseconds(50);

    /// <summary>
    /// A job that has taken so many times its size was misjudged, and is ranked by what it has taken.
    /// </summary>
    private const int MostOverrun = 4;

    /// <summary>The job, with the changes so far.</summary>
    public Job Job { get; private set; } = job;

    public DateTimeOffset Now => now;

    /// <returns>Null if the subproblem is settled, or its round is over.</returns>
    public Task<PendingWork?> FindPendingAsync(WorkKey key) =>
        session.FindAsync(
            $"""
            SELECT {PendingWork.Columns} FROM subproblems
            WHERE job = {Job.Name} AND round = {key.Round} AND place = {key.Index} AND state < {WorkState.Settled}
            """,
            PendingWork.Read
        );

    public Task<RoundTally> TallyAsync() =>
        session.GetAsync(
            $"""
            SELECT COUNT(*) FILTER (WHERE state = {WorkState.Held}),
                COUNT(*) FILTER (WHERE state = {WorkState.Out}),
                COUNT(*) FILTER (WHERE state = {WorkState.Dropped}),
                COALESCE(SUM(solve_time), 0),
                COALESCE(MAX(solve_time), 0)
            FROM subproblems WHERE job = {Job.Name}
            """,
            row => new RoundTally(
                Held: row.GetInt32(0),
                Out: row.GetInt32(1),
                Dropped: row.GetInt32(2),
                Total: row.GetDuration(3),
                Longest: row.GetDuration(4)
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

    /// <summary>
    /// Counts slot time against the job's turn, and at the end of one sends it to the back of the line.
    /// </summary>
    public async Task ChargeAsync(TimeSpan slotTime)
    {
        if (slotTime < LeastCharged)
        {
            return;
        }

        var turn = Standing.Turn;
        await session.ExecuteAsync(
            $"""
            UPDATE jobs SET
                served = served + {slotTime},
                in_line_since = CASE
                    WHEN (served + {slotTime}) / {turn} > served / {turn} THEN {now}
                    ELSE in_line_since END,
                size = CASE
                    WHEN served + {slotTime} >= {turn} THEN {turn}
                    WHEN served + {slotTime} > {Standing.Tiny} + size * {MostOverrun} THEN served + {slotTime}
                    ELSE size END
            WHERE name = {Job.Name}
            """
        );
    }

    /// <returns>The next attempt, which the caller sends after the commit.</returns>
    public async Task<PendingWork> CountFailureAsync(PendingWork work)
    {
        await session.ExecuteAsync(
            $"""
            UPDATE subproblems SET failures = failures + 1,
                state = {WorkState.Out}, due_at = {now + Outbox.SendLease}, out_at = {now}, is_sent = {false}
            WHERE job = {Job.Name} AND round = {work.Round} AND place = {work.Index}
            """
        );
        return work with { Failures = work.Failures + 1 };
    }

    /// <summary>Keeps the subproblems that are still held from ever going out.</summary>
    public Task DropHeldAsync() =>
        session.ExecuteAsync(
            $"UPDATE subproblems SET state = {WorkState.Dropped} WHERE job = {Job.Name} AND state = {WorkState.Held}"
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
    /// <param name="round">The new round.</param>
    /// <param name="spent">How much of a time limit is used.</param>
    /// <param name="roomAlone">
    /// How many subproblems for a kind of worker go out at once if no other job has any.
    /// </param>
    /// <returns>Those subproblems, which the caller sends after the commit. The rest are held.</returns>
    public async Task<IReadOnlyList<PendingWork>> BeginRoundAsync(
        PlannedRound round,
        TimeSpan spent,
        Func<WorkerKind, TimeSpan, int> roomAlone
    )
    {
        var changed = Job with
        {
            RoundStartedAt = now,
            Spent = spent,
            Progress = ProgressAt(round.Progress),
            Reported = 0,
        };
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

        var isAlone = round.Work.Count > 0 && !await HasAnyJobWorkAsync();
        var toSend = new List<PendingWork>();
        foreach (var (index, planned) in round.Work.Index())
        {
            var work = new PendingWork(Job.Name, round.Round, index, planned.Worker, Failures: 0, planned.Subproblem);
            var goesOut =
                isAlone && toSend.Count(other => other.Worker == work.Worker) < roomAlone(work.Worker, Job.Size);
            await AddAsync(work, goesOut ? WorkState.Out : WorkState.Held);
            if (goesOut)
            {
                toSend.Add(work);
            }
        }

        return toSend;
    }

    /// <summary>Writes the figures that so many of the round's outcomes give. The phase stays.</summary>
    public Task ReportAsync(Progress figures, int outcomes)
    {
        var progress = ProgressAt(figures with { Phase = Job.Progress.Phase });
        return SaveAsync(Job with { Progress = progress, Reported = outcomes });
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
                error_code = {Job.Error?.StatusCode}, error = {errorText}, reported = {Job.Reported}
            WHERE name = {Job.Name}
            """
        );
    }

    public Task DeleteAsync() => session.ExecuteAsync($"DELETE FROM jobs WHERE name = {Job.Name}");

    public Task CommitAsync() => session.CommitAsync();

    public ValueTask DisposeAsync() => session.DisposeAsync();

    private Task<bool> HasAnyJobWorkAsync() =>
        session.FindAsync($"SELECT 1 FROM subproblems WHERE state < {WorkState.Settled} LIMIT 1", _ => true);

    private SolveMetadata ProgressAt(Progress figures)
    {
        var (phase, bestCost, lowerBound, subproblemsDone) = figures;
        var progress = new SolveMetadata(Job.Progress)
        {
            Phase = phase,
            LowerBound = lowerBound,
            SubproblemsDone = subproblemsDone,
        };
        progress.ClearBestCost();
        if (bestCost is not null)
        {
            progress.BestCost = bestCost.Value;
        }

        return progress;
    }

    private Task<int> AddAsync(PendingWork work, WorkState state)
    {
        DateTimeOffset? outAt = state == WorkState.Out ? now : null;
        return session.ExecuteAsync(
            $"""
            INSERT INTO subproblems (job, round, place, worker, state, out_at, due_at, subproblem)
            VALUES ({Job.Name}, {work.Round}, {work.Index}, {work.Worker}, {state}, {outAt},
                {outAt + Outbox.SendLease}, {work.Subproblem})
            """
        );
    }
}
