using Lineweave.Core;
using Lineweave.Hosting.Bus;
using Lineweave.Queue.V1;
using Microsoft.Extensions.Hosting;

namespace Lineweave.Hosting.Workers;

/// <summary>Tells the gateways that this worker is alive, and how many slots it has.</summary>
internal sealed class Heartbeat(
    IReadOnlyList<WorkerKind> kinds,
    HostSettings settings,
    IWorkSender bus,
    TimeProvider clock
) : BackgroundService, INoticeHandler
{
    /// <summary>Short enough that a gateway can miss a beat and still count this worker.</summary>
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(5);

    /// <summary>Short, so that the gateways hear of a worker as soon as it is connected.</summary>
    private static readonly TimeSpan IntervalUntilConnected = TimeSpan.FromMilliseconds(100);

    private readonly WorkerInfo self = new()
    {
        Id = Guid.NewGuid().ToString("N"),
        RoutingSlots = kinds.Contains(WorkerKind.Routing) ? settings.Slots : 0,
        DecompositionSlots = kinds.Contains(WorkerKind.Decomposition) ? settings.Slots : 0,
    };

    public void Handle(Notice notice)
    {
        if (notice.RollCall && ExecuteTask is { IsCompleted: false })
        {
            _ = bus.AnnounceAsync(new Notice { Worker = self });
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (!stoppingToken.IsCancellationRequested)
        {
            var pause = IntervalUntilConnected;
            if (bus.IsConnected)
            {
                await bus.AnnounceAsync(new Notice { Worker = self });
                pause = Interval;
            }

            await Task.Delay(pause, clock, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        if (bus.IsConnected)
        {
            var withoutSlots = new WorkerInfo { Id = self.Id };
            await bus.AnnounceAsync(new Notice { Worker = withoutSlots });
        }
    }
}
