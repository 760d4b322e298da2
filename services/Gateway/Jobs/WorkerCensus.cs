using Lineweave.Queue.V1;

namespace Lineweave.Gateway.Jobs;

/// <summary>Estimates the slots that a search can fill, from the decomposition workers that answered lately.</summary>
internal sealed class WorkerCensus(TimeProvider clock)
{
    private static readonly TimeSpan Memory = TimeSpan.FromSeconds(30);
    private readonly Dictionary<string, (int Slots, DateTimeOffset SeenAt)> workers = [];
    private readonly Lock gate = new();

    public void Saw(WorkerInfo worker)
    {
        lock (gate)
        {
            var now = clock.GetUtcNow();
            workers[worker.Id] = (worker.Slots, now);

            // Only silence while others answer counts against a worker: an idle cluster has not shrunk.
            foreach (var (id, other) in workers)
            {
                if (now - other.SeenAt > Memory)
                {
                    workers.Remove(id);
                }
            }
        }
    }

    /// <summary>One job's fair share of the slots, and never none.</summary>
    public int SlotsForOneOf(int runningJobs)
    {
        lock (gate)
        {
            return Math.Max(1, workers.Values.Sum(worker => worker.Slots) / Math.Max(1, runningJobs));
        }
    }
}
