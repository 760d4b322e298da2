using System.Data.Common;
using Google.Protobuf;
using Grpc.Core;
using Lineweave.Core;

namespace Lineweave.Gateway.Store;

/// <summary>A job's row.</summary>
/// <param name="Id">Unique across gateways.</param>
/// <param name="State">How far it is.</param>
/// <param name="CreatedAt">When it was accepted. A time limit counts from here.</param>
/// <param name="HandInBy">When workers must hand in their best. No round starts after it.</param>
/// <param name="DueAt">When any gateway steps in: to stop a running job, or to take over finishing it.</param>
/// <param name="Error">Why it failed.</param>
internal sealed record Job(
    string Id, JobState State, DateTimeOffset CreatedAt, DateTimeOffset? HandInBy, DateTimeOffset? DueAt, Status? Error = null)
{
    public bool HasEnded => State is JobState.Done or JobState.Failed;

    /// <summary>Reads the columns id, state, created_at, hand_in_by, due_at, error_code and error.</summary>
    public static Job Read(DbDataReader row) => new(
        row.GetString(0), (JobState)row.GetInt32(1), row.GetTime(2), row.GetTimeOrNull(3), row.GetTimeOrNull(4),
        row.IsDBNull(5) ? null : new Status((StatusCode)row.GetInt32(5), row.GetString(6)));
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

/// <summary>A subproblem that has no outcome yet.</summary>
internal sealed record PendingWork(string Job, int Round, int Index, WorkerKind Worker, int Failures, ByteString Subproblem)
{
    /// <summary>Reads the columns job, round, place, worker, failures and subproblem.</summary>
    public static PendingWork Read(DbDataReader row) =>
        new(row.GetString(0), row.GetInt32(1), row.GetInt32(2), (WorkerKind)row.GetInt32(3), row.GetInt32(4), row.GetByteString(5));
}
