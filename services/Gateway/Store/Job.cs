using System.Data.Common;
using Google.Protobuf;
using Grpc.Core;
using Lineweave.Core;
using Lineweave.V1;

namespace Lineweave.Gateway.Store;

/// <summary>A job's row.</summary>
/// <param name="Name">"operations/" and an id that is unique across gateways and sorts by time.</param>
/// <param name="Owner">The caller that started it, and the only one to whom it exists.</param>
/// <param name="CreatedAt">When it was accepted.</param>
internal sealed record Job(string Name, string Owner, DateTimeOffset CreatedAt)
{
    public static SqlText Columns { get; } =
        new(
            """
            name, owner, created_at, state, hand_in_by, due_at, round_started_at, spent, progress, cancelled, trace,
            ended_at, error_code, error, size, reported
            """
        );

    public JobState State { get; init; }

    /// <summary>When workers must hand in their best. No round starts after it.</summary>
    public DateTimeOffset? HandInBy { get; init; }

    /// <summary>When any gateway steps in: to stop a running job, or to take over finishing it.</summary>
    public DateTimeOffset? DueAt { get; init; }

    public DateTimeOffset RoundStartedAt { get; init; } = CreatedAt;

    /// <summary>How much of a time limit the earlier rounds have used.</summary>
    public TimeSpan Spent { get; init; }

    /// <summary>The name, phase and figures as last reported.</summary>
    public SolveMetadata Progress { get; init; } = new();

    public bool IsCancelled { get; init; }

    /// <summary>The W3C id of the span that accepted it, so that all gateways carry on one trace.</summary>
    public string? Trace { get; init; }

    public DateTimeOffset? EndedAt { get; init; }

    public Status? Error { get; init; }

    /// <inheritdoc cref="Standing.Size"/>
    public TimeSpan Size { get; init; } = Standing.Turn;

    /// <summary>How many of the round's outcomes had arrived when <see cref="Progress"/> was written.</summary>
    public int Reported { get; init; }

    public bool HasEnded => State is JobState.Done or JobState.Failed;

    /// <summary>Reads the <see cref="Columns"/>, in their order.</summary>
    public static Job Read(DbDataReader row) =>
        new(row.GetString(0), row.GetString(1), row.GetTime(2))
        {
            State = (JobState)row.GetInt32(3),
            HandInBy = row.GetTimeOrNull(4),
            DueAt = row.GetTimeOrNull(5),
            RoundStartedAt = row.GetTime(6),
            Spent = row.GetDuration(7),
            Progress = SolveMetadata.Parser.ParseFrom(row.GetByteString(8)),
            IsCancelled = row.GetBoolean(9),
            Trace = row.IsDBNull(10) ? null : row.GetString(10),
            EndedAt = row.GetTimeOrNull(11),
            Error = row.IsDBNull(12) ? null : new Status((StatusCode)row.GetInt32(12), row.GetString(13)),
            Size = row.GetDuration(14),
            Reported = row.GetInt32(15),
        };
}

/// <summary>The numbers are in the store.</summary>
internal enum JobState
{
    /// <summary>A round is with the workers.</summary>
    Running = 0,

    /// <summary>The plan is final, and its design is being expanded, verified and stored.</summary>
    Finishing = 1,
    Done = 2,
    Failed = 3,
}

/// <summary>The numbers are in the store.</summary>
internal enum WorkState
{
    /// <summary>Kept from the queue until it is given a slot.</summary>
    Held = 0,
    Out = 1,

    /// <summary>Answered, or set aside.</summary>
    Settled = 2,

    /// <summary>Still held when its job ran out of time.</summary>
    Dropped = 3,
}

/// <summary>A subproblem that has no outcome yet.</summary>
internal sealed record PendingWork(
    string Job,
    int Round,
    int Index,
    WorkerKind Worker,
    int Failures,
    ByteString Subproblem
)
{
    public static SqlText Columns { get; } = new("job, round, place, worker, failures, subproblem, sends, out_at");

    /// <summary>When it went to its queue, unless it went more than once.</summary>
    public DateTimeOffset? QueuedAt { get; init; }

    public static PendingWork Read(DbDataReader row) =>
        new(
            Job: row.GetString(0),
            Round: row.GetInt32(1),
            Index: row.GetInt32(2),
            Worker: (WorkerKind)row.GetInt32(3),
            Failures: row.GetInt32(4),
            Subproblem: row.GetByteString(5)
        )
        {
            QueuedAt = row.GetInt32(6) == 1 ? row.GetTimeOrNull(7) : null,
        };
}

/// <summary>
/// How far a round is, and how long the workers have worked on it: in all, and on its longest subproblem.
/// </summary>
internal sealed record RoundTally(int Held, int Out, int Dropped, TimeSpan Total, TimeSpan Longest);
