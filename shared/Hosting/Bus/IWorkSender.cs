using Lineweave.Core;
using Lineweave.Queue.V1;

namespace Lineweave.Hosting.Bus;

/// <summary>Carries subproblems to the workers, each at least once.</summary>
public interface IWorkSender
{
    /// <summary>Whether what was sent outlives this process.</summary>
    bool IsDurable { get; }

    bool IsConnected { get; }

    /// <summary>Completes when the broker has taken the item, and waits for as long as the broker is away.</summary>
    /// <remarks>Cancelling ends the wait. A broker that is only slow may still get the item.</remarks>
    Task SendAsync(WorkerKind worker, WorkItem item, CancellationToken cancellation);

    /// <summary>Tells every process, this one included. It never waits long, and never fails.</summary>
    Task AnnounceAsync(Notice notice);
}
