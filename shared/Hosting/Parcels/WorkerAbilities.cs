using Lineweave.Hosting.Bus;
using Lineweave.Queue.V1;

namespace Lineweave.Hosting.Parcels;

/// <summary>Whether the workers can fetch parcels. Those of release 0.1.0 cannot.</summary>
internal sealed class WorkerAbilities(TimeProvider clock) : INoticeHandler
{
    /// <summary>How long a heartbeat counts: several beats of the slowest worker.</summary>
    private static readonly TimeSpan Memory = TimeSpan.FromSeconds(30);

    private readonly Lock gate = new();
    private bool hasHeardOfAble;
    private DateTimeOffset unableHeardAt = DateTimeOffset.MinValue;

    public bool AllFetch
    {
        get
        {
            lock (gate)
            {
                return hasHeardOfAble && clock.GetUtcNow() - unableHeardAt > Memory;
            }
        }
    }

    public void Handle(Notice notice)
    {
        // A worker that says goodbye has no slots.
        if (notice.Worker is not { } worker || worker.RoutingSlots + worker.DecompositionSlots == 0)
        {
            return;
        }

        lock (gate)
        {
            if (worker.FetchesInstances)
            {
                hasHeardOfAble = true;
            }
            else
            {
                unableHeardAt = clock.GetUtcNow();
            }
        }
    }
}
