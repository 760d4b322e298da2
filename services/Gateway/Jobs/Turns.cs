using Lineweave.Core;
using Lineweave.Gateway.Store;

namespace Lineweave.Gateway.Jobs;

/// <summary>Decides who gets the free slots of one kind of worker: first which caller, then which job.</summary>
/// <remarks>
/// What it remembers is this gateway's alone. Results go to any gateway, so each sees a fair sample of the usage.
/// </remarks>
internal sealed class Turns(WorkerKind kind)
{
    /// <summary>A caller's past use of the slots counts half as much after this long.</summary>
    private static readonly TimeSpan UsageHalfLife = TimeSpan.FromSeconds(5);

    /// <summary>Usage this old has faded to nothing.</summary>
    private static readonly TimeSpan Forgotten = TimeSpan.FromMinutes(2);

    /// <summary>How much of tiny jobs' work may be out for each slot, so that no slot idles between them.</summary>
    private static readonly TimeSpan QueuePerSlot = TimeSpan.FromMilliseconds(200);

    /// <summary>
    /// How long a job that someone is likely to wait for keeps its slot while it is being routed: about as
    /// long as it would otherwise wait for the next.
    /// </summary>
    private static readonly TimeSpan LongestHold = TimeSpan.FromSeconds(1.5);

    /// <summary>The job that is longest in a caller's line gets a slot at least so often, whatever its rank.</summary>
    private static readonly TimeSpan LongestPassedOver = TimeSpan.FromSeconds(10);

    private readonly Lock gate = new();
    private readonly Dictionary<string, Usage> usage = [];
    private readonly Dictionary<string, DateTimeOffset> passedOverSince = [];

    /// <summary>How many subproblems may be out when only one job has any.</summary>
    public static int RoomAlone(int slots, TimeSpan size) =>
        size <= Standing.Tiny ? (int)Math.Ceiling(slots * QueuePerSlot / Standing.SubproblemTimeOf(size)) : slots;

    public void Charge(string owner, TimeSpan slotTime, DateTimeOffset now)
    {
        lock (gate)
        {
            usage[owner] = new Usage(UsageOf(owner, now) + slotTime, now);
        }
    }

    /// <summary>Whether a subproblem of any job could go out.</summary>
    public bool HasRoom(int slots, IReadOnlyList<OutWork> busy) => LoadOf(slots, busy).HasRoom;

    /// <param name="slots">How many there are of this kind.</param>
    /// <param name="held">The front of the line, longest in line first.</param>
    /// <param name="busy">What is queued or being solved, of either kind.</param>
    /// <param name="now">The time.</param>
    /// <returns>A job's name for each subproblem that is to go out, in order.</returns>
    public List<string> Deal(int slots, IReadOnlyList<HeldWork> held, IReadOnlyList<OutWork> busy, DateTimeOffset now)
    {
        lock (gate)
        {
            var load = LoadOf(slots, busy);
            var callers = CallersOf(held, busy, now);
            Forget(callers, now);
            var dealt = new List<string>();
            while (callers.MinBy(caller => (caller.Usage, caller.Best.Job.Rank)) is { } caller)
            {
                var isOverdue = now - passedOverSince.GetValueOrDefault(caller.Owner, now) > LongestPassedOver;
                var bid = isOverdue ? caller.Oldest : caller.Best;
                if (bid.IsHold)
                {
                    load.Hold();
                }
                else if (load.TryAdd(bid.Job))
                {
                    dealt.Add(bid.Job.Job);
                    NotePassing(caller, bid, now);
                }
                else
                {
                    // Nothing may pass it, or a stream of tiny jobs would keep a slot from ever being free.
                    break;
                }

                caller.Serve(bid);
                if (caller.Bids.Count == 0)
                {
                    callers.Remove(caller);
                }
            }

            return dealt;
        }
    }

    private Load LoadOf(int slots, IReadOnlyList<OutWork> busy)
    {
        var load = new Load(slots);
        foreach (var work in busy.Where(work => work.Worker == kind))
        {
            load.Add(work.Standing);
        }

        return load;
    }

    private List<Caller> CallersOf(IReadOnlyList<HeldWork> held, IReadOnlyList<OutWork> busy, DateTimeOffset now)
    {
        var bids = held.Where(work => work.Worker == kind).Select(work => new Bid(work.Standing, work.Count)).ToList();
        var inSlots = busy.Where(work => work.Worker == kind).Select(work => work.Standing).ToList();
        if (kind == WorkerKind.Decomposition)
        {
            var present = inSlots.Concat(bids.Select(bid => bid.Job)).Select(job => job.Job);
            var returning = busy.Where(work => now - work.RoundStartedAt < LongestHold)
                .Select(work => work.Standing)
                .Where(job => job.IsAwaited || job.Size < Standing.Turn)
                .ExceptBy(present, job => job.Job)
                .ToList();
            bids.AddRange(returning.Select(job => new Bid(job, count: 1) { IsHold = true }));
        }

        var underWay = inSlots.ToLookup(job => job.Owner, job => job.SubproblemTime);
        var callers = new List<Caller>();
        foreach (var own in bids.GroupBy(bid => bid.Job.Owner))
        {
            var used = underWay[own.Key].Aggregate(UsageOf(own.Key, now), (sum, time) => sum + time);
            callers.Add(new Caller(own.Key, [.. own]) { Usage = used });
        }

        return callers;
    }

    private void NotePassing(Caller caller, Bid served, DateTimeOffset now)
    {
        if (served == caller.Oldest)
        {
            passedOverSince.Remove(caller.Owner);
        }
        else
        {
            passedOverSince.TryAdd(caller.Owner, now);
        }
    }

    private void Forget(List<Caller> waiting, DateTimeOffset now)
    {
        foreach (var owner in passedOverSince.Keys.Except(waiting.Select(caller => caller.Owner)).ToList())
        {
            passedOverSince.Remove(owner);
        }

        foreach (var faded in usage.Where(entry => now - entry.Value.At > Forgotten).ToList())
        {
            usage.Remove(faded.Key);
        }
    }

    private TimeSpan UsageOf(string owner, DateTimeOffset now)
    {
        if (!usage.TryGetValue(owner, out var last))
        {
            return TimeSpan.Zero;
        }

        var halfLives = Math.Max(0, (now - last.At) / UsageHalfLife);
        return last.SlotTime * Math.Pow(0.5, halfLives);
    }

    private readonly record struct Usage(TimeSpan SlotTime, DateTimeOffset At);

    /// <summary>A job's wish for slots.</summary>
    private sealed class Bid(Standing job, int count)
    {
        public Standing Job => job;

        public int Count { get; set; } = count;

        /// <summary>It has nothing to send yet, and only keeps a slot from a long subproblem.</summary>
        public bool IsHold { get; init; }
    }

    private sealed class Caller(string owner, List<Bid> bids)
    {
        public string Owner => owner;

        public List<Bid> Bids => bids;

        public TimeSpan Usage { get; set; }

        public Bid Oldest => bids[0];

        public Bid Best => bids.MinBy(bid => bid.Job.Rank)!;

        public void Serve(Bid bid)
        {
            Usage += bid.Job.SubproblemTime;
            bid.Count--;
            if (bid.Count == 0)
            {
                bids.Remove(bid);
            }
        }
    }

    /// <summary>
    /// What is out. A long subproblem needs a free slot, while those of tiny jobs may queue a little.
    /// </summary>
    private sealed class Load(int slots)
    {
        private int taken;
        private TimeSpan queued;

        public bool HasRoom => HasFreeSlot || HasRoomInQueue;

        private bool HasFreeSlot => taken < slots;

        private bool HasRoomInQueue => queued < slots * QueuePerSlot;

        public void Hold() => taken++;

        public void Add(Standing job)
        {
            taken++;
            if (job.IsTiny)
            {
                queued += job.SubproblemTime;
            }
        }

        public bool TryAdd(Standing job)
        {
            var fits = job.IsTiny ? HasRoomInQueue : HasFreeSlot;
            if (fits)
            {
                Add(job);
            }

            return fits;
        }
    }
}
