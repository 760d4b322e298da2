using System.Collections.Concurrent;
using Lineweave.Core;
using Lineweave.Hosting.Bus;
using Lineweave.Queue.V1;

namespace Lineweave.Gateway.Jobs;

/// <summary>The workers that are alive, going by their heartbeats.</summary>
internal sealed class WorkerCensus(TimeProvider clock) : INoticeHandler
{
    /// <summary>How many subproblems a job may have out, however few slots fall to it.</summary>
    private const int SmallestWindow = 6;

    /// <summary>For each of its slots, a job may have one subproblem being solved and one queued.</summary>
    private const int WindowPerSlot = 2;

    /// <summary>A worker that has not been heard from for this long counts as gone.</summary>
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(15);

    private readonly ConcurrentDictionary<string, Heartbeat> workers = [];

    public void Handle(Notice notice)
    {
        if (notice.Worker is { } worker)
        {
            workers[worker.Id] = new Heartbeat(worker, clock.GetUtcNow());
            foreach (var gone in workers.Where(entry => IsGone(entry.Value.SeenAt)))
            {
                workers.TryRemove(gone);
            }
        }
    }

    public int SlotsOf(WorkerKind kind)
    {
        var alive = workers.Values.Where(beat => !IsGone(beat.SeenAt)).Select(beat => beat.Worker);
        return alive.Sum(worker => kind == WorkerKind.Routing ? worker.RoutingSlots : worker.DecompositionSlots);
    }

    public Share ShareOfOneOf(int jobs)
    {
        var sharers = Math.Max(1, jobs);
        var searchSlots = SlotsOf(WorkerKind.Decomposition) / sharers;
        var routingSlots = SlotsOf(WorkerKind.Routing) / sharers;
        var window = WindowPerSlot * Math.Max(searchSlots, routingSlots);
        return new Share(Slots: Math.Max(1, searchSlots), Window: Math.Max(SmallestWindow, window));
    }

    private bool IsGone(DateTimeOffset seenAt) => clock.GetUtcNow() - seenAt > Silence;

    private readonly record struct Heartbeat(WorkerInfo Worker, DateTimeOffset SeenAt);
}

/// <summary>One job's fair share of the workers.</summary>
/// <param name="Slots">How many slices its search should have.</param>
/// <param name="Window">
/// How many subproblems it may have out. The queues are first come, first served, so this is what keeps a large job
/// from starving a small one. It is above the slots, so that an autoscaler sees a queue.
/// </param>
internal readonly record struct Share(int Slots, int Window);
