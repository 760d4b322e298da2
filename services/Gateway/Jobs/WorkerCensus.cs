using System.Collections.Concurrent;
using Lineweave.Core;
using Lineweave.Hosting.Bus;
using Lineweave.Queue.V1;

namespace Lineweave.Gateway.Jobs;

/// <summary>The workers that are alive, going by their heartbeats.</summary>
internal sealed class WorkerCensus(TimeProvider clock) : INoticeHandler
{
    private const int SmallestWindow = 6;
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(15);

    private readonly ConcurrentDictionary<string, (WorkerInfo Worker, DateTimeOffset SeenAt)> workers = [];

    public void Handle(Notice notice)
    {
        if (notice.Worker is { } worker)
        {
            workers[worker.Id] = (worker, clock.GetUtcNow());
            foreach (var gone in workers.Where(entry => IsGone(entry.Value.SeenAt)))
            {
                workers.TryRemove(gone);
            }
        }
    }

    public int SlotsOf(WorkerKind kind) =>
        workers
            .Values.Where(entry => !IsGone(entry.SeenAt))
            .Sum(entry => kind == WorkerKind.Routing ? entry.Worker.RoutingSlots : entry.Worker.DecompositionSlots);

    public Share ShareOfOneOf(int jobs)
    {
        var (searching, routing) = (
            SlotsOf(WorkerKind.Decomposition) / Math.Max(1, jobs),
            SlotsOf(WorkerKind.Routing) / Math.Max(1, jobs)
        );
        return new Share(Math.Max(1, searching), Math.Max(SmallestWindow, 2 * Math.Max(searching, routing)));
    }

    private bool IsGone(DateTimeOffset seenAt) => clock.GetUtcNow() - seenAt > Silence;
}

/// <summary>One job's fair share of the workers.</summary>
/// <param name="Slots">How many slices its search should have.</param>
/// <param name="Window">
/// How many subproblems it may have out. The queues are first come, first served, so this is what keeps a large job from
/// starving a small one. It is above the slots, so that an autoscaler sees a queue.
/// </param>
internal readonly record struct Share(int Slots, int Window);
