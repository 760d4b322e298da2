using Lineweave.Core;

namespace Lineweave.Hosting.Bus;

/// <summary>The names on the broker. A work queue's name is also its routing key.</summary>
internal static class Queues
{
    public const string WorkExchange = "lineweave.work";
    public const string Results = "lineweave.results";

    public static string For(WorkerKind worker) => worker switch
    {
        WorkerKind.Routing => "lineweave.routing",
        WorkerKind.Decomposition => "lineweave.decomposition",
        _ => throw new ArgumentOutOfRangeException(nameof(worker)),
    };
}
