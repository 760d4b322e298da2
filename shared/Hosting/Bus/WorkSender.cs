using Lineweave.Core;
using Lineweave.Queue.V1;
using MassTransit;

namespace Lineweave.Hosting.Bus;

internal sealed class WorkSender(IBus bus, HostSettings settings) : IWorkSender
{
    public bool IsDurable => settings.Broker is not null;

    public Task SendAsync(WorkerKind worker, WorkItem item, CancellationToken cancellation)
    {
        MessageTooLargeException.ThrowIfTooLarge(item);
        return bus.Publish(item, send => send.SetRoutingKey(Queues.For(worker)), cancellation);
    }
}
