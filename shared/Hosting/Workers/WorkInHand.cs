using Lineweave.Core;
using Lineweave.Queue.V1;

namespace Lineweave.Hosting.Workers;

/// <summary>What this worker has and has just answered, from which a gateway tells what is lost.</summary>
internal sealed class WorkInHand(TimeProvider clock)
{
    /// <summary>Bounds the size of a heartbeat.</summary>
    private const int MostAnswers = 1_024;

    /// <summary>An answer is in a few heartbeats, since any one of them may be missed.</summary>
    private static readonly TimeSpan AnswersListedFor = TimeSpan.FromSeconds(3);

    /// <summary>A slot is idle when it has been free for so long, and not only between two subproblems.</summary>
    private static readonly TimeSpan IdleAfter = TimeSpan.FromSeconds(1);

    private readonly Lock gate = new();
    private readonly List<Taken> taken = [];
    private readonly Queue<(WorkKey Key, long At)> answers = [];

    /// <summary>For each kind, when each number of its slots was last in use.</summary>
    private readonly Dictionary<(WorkerKind Kind, int InUse), long> lastInUse = [];

    /// <summary>
    /// Lists a subproblem until the result is disposed. Taking it again meanwhile uses no other slot.
    /// </summary>
    public IDisposable Take(WorkerKind kind, WorkItem item)
    {
        var work = new Taken(this, kind, item);
        lock (gate)
        {
            taken.Add(work);
        }

        return work;
    }

    public void NoteAnswered(WorkKey key)
    {
        lock (gate)
        {
            answers.Enqueue((key, clock.GetTimestamp()));
            if (answers.Count > MostAnswers)
            {
                answers.Dequeue();
            }
        }
    }

    public Hands Describe(int routingSlots, int decompositionSlots)
    {
        lock (gate)
        {
            var recent = answers.Where(answer => clock.GetElapsedTime(answer.At) < AnswersListedFor);
            return new Hands
            {
                Process = $"process {Environment.ProcessId} on {Environment.MachineName}",
                Solving = { taken.Select(work => work.Item.Key).Distinct() },
                Answered = { recent.Select(answer => answer.Key) },
                HadIdleRoutingSlot = HadIdleSlot(WorkerKind.Routing, routingSlots),
                HadIdleDecompositionSlot = HadIdleSlot(WorkerKind.Decomposition, decompositionSlots),
            };
        }
    }

    private int InUse(WorkerKind kind) =>
        taken.Where(work => work.Kind == kind).DistinctBy(work => work.Item.Key).Count();

    private bool HadIdleSlot(WorkerKind kind, int slots)
    {
        var wasFull = lastInUse.TryGetValue((kind, slots), out var fullAt) && clock.GetElapsedTime(fullAt) < IdleAfter;
        return InUse(kind) < slots && !wasFull;
    }

    private void Release(Taken work)
    {
        lock (gate)
        {
            lastInUse[(work.Kind, InUse(work.Kind))] = clock.GetTimestamp();
            taken.Remove(work);
        }
    }

    private sealed class Taken(WorkInHand hands, WorkerKind kind, WorkItem item) : IDisposable
    {
        public WorkerKind Kind => kind;

        public WorkItem Item => item;

        public void Dispose() => hands.Release(this);
    }
}
