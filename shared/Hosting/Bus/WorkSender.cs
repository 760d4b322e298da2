using Lineweave.Core;
using Lineweave.Queue.V1;
using MassTransit;

namespace Lineweave.Hosting.Bus;

internal sealed class WorkSender(IBusControl bus, HostSettings settings) : IWorkSender
{
    private static readonly TimeSpan AnnouncingTime = TimeSpan.FromSeconds(2);

    public bool IsDurable => settings.Broker is not null;

    public bool IsConnected => bus.CheckHealth().Status == BusHealthStatus.Healthy;

    public Task SendAsync(WorkerKind worker, WorkItem item, CancellationToken cancellation)
    {
        MessageTooLargeException.ThrowIfTooLarge(item);
        return bus.Publish(item, send => send.SetRoutingKey(Queues.For(worker)), cancellation);
    }

    public async Task AnnounceAsync(Notice notice)
    {
        using var patience = new CancellationTokenSource(AnnouncingTime);
        await bus.Publish(notice, send => send.Durable = false, patience.Token)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
