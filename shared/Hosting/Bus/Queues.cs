using Lineweave.Core;

namespace Lineweave.Hosting.Bus;

/// <summary>The names on the broker. A work queue's name is also its routing key.</summary>
internal static class Queues
{
    public const string WorkExchange = "lineweave.work";
    public const string Results = "lineweave.results";
    public const string DeadLetters = "lineweave.dead-letters";
    public const string NoticeExchange = "lineweave.notices";
    public const string ParcelExchange = "lineweave.parcels";

    /// <summary>The routing key that every gateway listens to, beside its own.</summary>
    public const string AllGateways = "gateways";

    /// <summary>The routing key of this process. It is new at every start.</summary>
    public static string ThisProcess { get; } = Guid.NewGuid().ToString("N");

    /// <summary>Each process has a queue of its own for notices, which goes when the process does.</summary>
    public static string OwnNotices { get; } = $"{NoticeExchange}.{ThisProcess}";

    /// <summary>And one for the parts of parcels, so that no heartbeat waits behind megabytes.</summary>
    public static string OwnParcels { get; } = $"{ParcelExchange}.{ThisProcess}";

    public static string For(WorkerKind worker) =>
        worker switch
        {
            WorkerKind.Routing => "lineweave.routing",
            WorkerKind.Decomposition => "lineweave.decomposition",
            _ => throw new ArgumentOutOfRangeException(nameof(worker)),
        };
}
