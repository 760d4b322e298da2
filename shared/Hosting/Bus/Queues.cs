using Lineweave.Core;

namespace Lineweave.Hosting.Bus;

/// <summary>The names on the broker. A work queue's name is also its routing key.</summary>
internal static class Queues
{
    public const string WorkExchange = "lineweave.work";
    public const string Results = "lineweave.results";
    public const string DeadLetters = "lineweave.dead-letters";
    public const string NoticeExchange = "lineweave.notices";

    /// <summary>Each process has a queue of its own for notices, which goes when the process does.</summary>
    public static string OwnNotices { get; } = $"{NoticeExchange}.{Guid.NewGuid():N}";

    public static string For(WorkerKind worker) =>
        worker switch
        {
            WorkerKind.Routing => "lineweave.routing",
            WorkerKind.Decomposition => "lineweave.decomposition",
            _ => throw new ArgumentOutOfRangeException(nameof(worker)),
        };
}
