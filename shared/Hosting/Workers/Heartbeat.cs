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
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(5);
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
            var isConnected = bus.IsConnected;
            await (isConnected ? bus.AnnounceAsync(new Notice { Worker = self }) : Task.CompletedTask);
            await Task.Delay(isConnected ? Interval : IntervalUntilConnected, clock, stoppingToken)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        await (
            bus.IsConnected
                ? bus.AnnounceAsync(new Notice { Worker = new WorkerInfo { Id = self.Id } })
                : Task.CompletedTask
        );
    }
}
