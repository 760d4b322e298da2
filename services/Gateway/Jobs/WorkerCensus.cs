using System.Collections.Concurrent;
using Lineweave.Core;
using Lineweave.Hosting.Bus;
using Lineweave.Queue.V1;

namespace Lineweave.Gateway.Jobs;

/// <summary>The workers that are alive, going by their heartbeats.</summary>
internal sealed class WorkerCensus(Hearing hearing, TimeProvider clock) : INoticeHandler
{
    /// <summary>A worker that beats every second is gone when this gateway has listened so long in vain.</summary>
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(4);

    /// <summary>Any worker is gone after so long. Those of release 0.1.0 beat only every five seconds.</summary>
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(15);

    private readonly ConcurrentDictionary<string, Heartbeat> workers = [];

    public void Handle(Notice notice)
    {
        if (notice.Worker is { } worker)
        {
            workers[worker.Id] = new Heartbeat(worker, clock.GetUtcNow());
        }
    }

    /// <summary>The last heartbeat of each live worker, also of one that is stopping and offers no slots.</summary>
    public List<Heartbeat> Alive() => [.. workers.Values.Where(beat => !IsGone(beat))];

    public int SlotsOf(WorkerKind kind) => Alive().Sum(beat => beat.SlotsOf(kind));

    /// <summary>How many slices the search of one of so many jobs should have.</summary>
    public int ShareOfOneOf(int jobs) => Math.Max(1, SlotsOf(WorkerKind.Decomposition) / Math.Max(1, jobs));

    /// <summary>Forgets the workers that are gone.</summary>
    /// <returns>
    /// The last heartbeats of those that this gateway should have heard, and that did not take leave.
    /// </returns>
    public List<Heartbeat> RemoveSilent()
    {
        var silent = new List<Heartbeat>();
        foreach (var entry in workers.Where(entry => IsGone(entry.Value)))
        {
            var beat = entry.Value;
            if (workers.TryRemove(entry) && !beat.IsLast && UnheardFor(beat) > Silence)
            {
                silent.Add(beat);
            }
        }

        return silent;
    }

    private bool IsGone(Heartbeat beat)
    {
        var beatsEverySecond = beat.Worker.Hands is not null && !beat.IsLast;
        return clock.GetUtcNow() - beat.SeenAt > LongestSilence || (beatsEverySecond && UnheardFor(beat) > Silence);
    }

    private TimeSpan UnheardFor(Heartbeat beat)
    {
        var (since, until) = hearing.Unbroken;
        return until - (beat.SeenAt > since ? beat.SeenAt : since);
    }
}

internal sealed record Heartbeat(WorkerInfo Worker, DateTimeOffset SeenAt)
{
    /// <summary>The worker is stopping, and only finishes what it has.</summary>
    public bool IsLast => Worker.RoutingSlots + Worker.DecompositionSlots == 0;

    public int SlotsOf(WorkerKind kind) => kind == WorkerKind.Routing ? Worker.RoutingSlots : Worker.DecompositionSlots;
}
