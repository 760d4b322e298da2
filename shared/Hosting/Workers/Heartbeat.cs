using Lineweave.Core;
using Lineweave.Hosting.Bus;
using Lineweave.Queue.V1;
using Microsoft.Extensions.Hosting;

namespace Lineweave.Hosting.Workers;

/// <summary>Tells the gateways that this worker is alive, how many slots it has, and what is in them.</summary>
internal sealed class Heartbeat(
    IReadOnlyList<WorkerKind> kinds,
    HostSettings settings,
    WorkInHand inHand,
    IWorkSender bus,
    TimeProvider clock
) : BackgroundService, INoticeHandler
{
    /// <summary>Short enough that a gateway can miss a few beats and still count this worker.</summary>
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    /// <summary>Short, so that the gateways hear of a worker as soon as it is connected.</summary>
    private static readonly TimeSpan IntervalUntilConnected = TimeSpan.FromMilliseconds(100);

    private readonly WorkerInfo self = new()
    {
        Id = Guid.NewGuid().ToString("N"),
        RoutingSlots = kinds.Contains(WorkerKind.Routing) ? settings.Slots : 0,
        DecompositionSlots = kinds.Contains(WorkerKind.Decomposition) ? settings.Slots : 0,
        FetchesInstances = true,
    };

    public void Handle(Notice notice)
    {
        if (notice.RollCall && ExecuteTask is { IsCompleted: false })
        {
            _ = BeatAsync();
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (!stoppingToken.IsCancellationRequested)
        {
            var pause = IntervalUntilConnected;
            if (bus.IsConnected)
            {
                await BeatAsync();
                pause = Interval;
            }

            await Task.Delay(pause, clock, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        if (bus.IsConnected)
        {
            // It goes on with what it has, but takes no more.
            var withoutSlots = new WorkerInfo { Id = self.Id, Hands = inHand.Describe(0, 0) };
            await bus.AnnounceAsync(new Notice { Worker = withoutSlots });
        }
    }

    private Task BeatAsync()
    {
        var hands = inHand.Describe(self.RoutingSlots, self.DecompositionSlots);
        return bus.AnnounceAsync(new Notice { Worker = new WorkerInfo(self) { Hands = hands } });
    }
}
