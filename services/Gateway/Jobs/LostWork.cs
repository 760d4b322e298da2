using System.Collections.Concurrent;
using Lineweave.Core;
using Lineweave.Gateway.Store;
using Lineweave.Hosting.Bus;
using Lineweave.Queue.V1;

namespace Lineweave.Gateway.Jobs;

/// <summary>Tells the subproblems that are lost from those that only wait, by what the workers say they have.</summary>
/// <remarks>
/// A subproblem has left its queue once a slot has stood idle since it was sent, or one that was sent later has been
/// answered. If no live worker owns up to it after that, it is lost.
/// </remarks>
internal sealed class LostWork(WorkerCensus census, Hearing hearing, TimeProvider clock) : INoticeHandler
{
    /// <summary>Time for a subproblem to reach a worker, and for the worker's next heartbeat to arrive.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(3);

    /// <summary>A result that takes longer to be stored is held up, as by a gateway that is frozen.</summary>
    private static readonly TimeSpan ReturnTrip = TimeSpan.FromSeconds(1);

    /// <summary>A worker that is alive but has had a subproblem for so long may be hanging.</summary>
    private static readonly TimeSpan LongestInHand = TimeSpan.FromMinutes(10);

    private readonly ConcurrentDictionary<WorkKey, Sighting> lastInHand = [];
    private readonly ConcurrentDictionary<WorkKey, Sighting> answers = [];

    /// <summary>For each queue, a time such that all that was sent well before it has left the queue.</summary>
    private readonly ConcurrentDictionary<WorkerKind, DateTimeOffset> drainedUntil = [];

    private volatile HashSet<(WorkKey, DateTimeOffset)> astray = [];

    private enum Place
    {
        /// <summary>No worker of its kind is heard of, or one of them does not say what it has.</summary>
        Unknown,
        Queued,
        InHand,
        Answered,
        Nowhere,
    }

    public void Handle(Notice notice)
    {
        if (notice.Worker?.Hands is not { } hands)
        {
            return;
        }

        var now = clock.GetUtcNow();
        var sighting = new Sighting(notice.Worker.Id, now);
        foreach (var key in hands.Solving)
        {
            lastInHand[key] = sighting;
        }

        foreach (var key in hands.Answered)
        {
            answers.AddOrUpdate(key, sighting, (_, first) => first.Worker == sighting.Worker ? first : sighting);
        }

        if (hands.HadIdleRoutingSlot)
        {
            NoteDrained(WorkerKind.Routing, now);
        }

        if (hands.HadIdleDecompositionSlot)
        {
            NoteDrained(WorkerKind.Decomposition, now);
        }
    }

    public void NoteDrained(WorkerKind kind, DateTimeOffset until) =>
        drainedUntil.AddOrUpdate(kind, until, (_, known) => Later(known, until));

    /// <summary>Whether, at the last look, it was neither queued nor being solved, and so took up no slot.</summary>
    public bool IsAstray(OutWork work) => astray.Contains((work.Key, work.OutAt));

    /// <summary>Looks at all that is out, and returns what must be sent again.</summary>
    public List<OutWork> FindAmong(IReadOnlyList<OutWork> allOut)
    {
        var now = clock.GetUtcNow();
        var workers = census.Alive();
        var inHand = workers.SelectMany(beat => beat.Worker.Hands?.Solving ?? []).ToHashSet();
        var accountedUntil = Enum.GetValues<WorkerKind>()
            .ToDictionary(kind => kind, kind => AccountedUntil(kind, workers));

        var lost = new List<OutWork>();
        var nowAstray = new HashSet<(WorkKey, DateTimeOffset)>();
        foreach (var work in allOut)
        {
            var place = inHand.Contains(work.Key) ? Place.InHand : PlaceOf(work, accountedUntil[work.Worker], workers);
            var isHeldUp = place == Place.Answered && now - Later(answers[work.Key].At, work.OutAt) > ReturnTrip;
            if (place == Place.Nowhere || isHeldUp)
            {
                nowAstray.Add((work.Key, work.OutAt));
            }

            if (IsLost(work, place, now))
            {
                lost.Add(work);
            }
        }

        astray = nowAstray;
        Forget(allOut, now);
        return lost;
    }

    private static bool IsLost(OutWork work, Place place, DateTimeOffset now)
    {
        var isDue = work.DueAt <= now;
        return place switch
        {
            Place.Queued => isDue && !work.IsSent,
            Place.InHand => isDue && now - work.OutAt > LongestInHand,
            Place.Nowhere => isDue || work.IsSent,
            _ => isDue,
        };
    }

    private static DateTimeOffset Later(DateTimeOffset one, DateTimeOffset other) => one > other ? one : other;

    private Place PlaceOf(OutWork work, DateTimeOffset? accountedUntil, List<Heartbeat> workers)
    {
        // A large outcome stays with its worker until it is fetched, so an answer counts only while that is alive.
        if (answers.TryGetValue(work.Key, out var answer) && workers.Exists(beat => beat.Worker.Id == answer.Worker))
        {
            return Place.Answered;
        }

        if (accountedUntil is null)
        {
            return Place.Unknown;
        }

        // The broker gives a dead worker's subproblems to another, which needs the same time to say so.
        var lastSeen = Later(work.OutAt, lastInHand.GetValueOrDefault(work.Key).At);
        var missedSince = Later(lastSeen, hearing.Unbroken.Since);
        return accountedUntil - missedSince > Grace ? Place.Nowhere : Place.Queued;
    }

    /// <summary>Until when a queue is known to have drained, with every worker heard from since.</summary>
    private DateTimeOffset? AccountedUntil(WorkerKind kind, List<Heartbeat> workers)
    {
        var ofKind = workers.FindAll(beat => beat.SlotsOf(kind) > 0);
        if (ofKind.Count == 0 || ofKind.Exists(beat => beat.Worker.Hands is null))
        {
            return null;
        }

        var allHeardAt = ofKind.Min(beat => beat.SeenAt);
        DateTimeOffset[] limits = [allHeardAt, drainedUntil.GetValueOrDefault(kind), hearing.Unbroken.Until];
        return limits.Min();
    }

    private void Forget(IReadOnlyList<OutWork> allOut, DateTimeOffset now)
    {
        var keys = allOut.Select(work => work.Key).ToHashSet();
        foreach (var sightings in new[] { lastInHand, answers })
        {
            foreach (var old in sightings.Where(entry => now - entry.Value.At > Grace && !keys.Contains(entry.Key)))
            {
                sightings.TryRemove(old);
            }
        }
    }

    private readonly record struct Sighting(string Worker, DateTimeOffset At);
}
