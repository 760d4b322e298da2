using Lineweave.Core;
using Lineweave.Hosting.Parcels;
using Lineweave.Queue.V1;
using MassTransit;

namespace Lineweave.Hosting.Bus;

internal sealed class WorkSender(IBusControl bus, OpenSends sends, ParcelWrapper wrapper, HostSettings settings)
    : IWorkSender
{
    /// <summary>How long a notice may hold up its sender. Nothing depends on any one notice arriving.</summary>
    private static readonly TimeSpan AnnouncingTime = TimeSpan.FromSeconds(2);

    public bool IsDurable => settings.Broker is not null;

    public bool IsConnected => sends.IsConnected;

    public Task SendAsync(WorkerKind worker, WorkItem item, CancellationToken cancellation)
    {
        var light = wrapper.Wrap(item);
        var queue = Queues.For(worker);
        return sends.RunAsync(abort => bus.Publish(light, send => send.SetRoutingKey(queue), abort), cancellation);
    }

    public async Task AnnounceAsync(Notice notice)
    {
        using var patience = new CancellationTokenSource(AnnouncingTime);
        var sending = sends.RunAsync(abort => bus.Publish(notice, send => send.Durable = false, abort), patience.Token);
        await sending.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
