using System.Runtime.CompilerServices;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Methods.Counting;

/// <summary>The sections of the induced routes: a breadth-first search from all nodes at once, on bit sets.</summary>
/// <remarks>
/// Level k holds, for each node, the nodes within k + 1 sections. Every unit takes one section, and one more for each
/// level that misses it. A move renews level 0 along the lines that it touched, and is often done or hopeless there.
/// Each further level is one sweep along the lines, after which only the pairs that changed are weighed.
/// </remarks>
internal sealed class InducedCost<TSet> : ICostModel
    where TSet : unmanaged, INodeSet<TSet>
{
    /// <summary>Sets up to this size, which holds 1,024 nodes, are narrow enough to keep many levels of.</summary>
    private const int MostBytesOfNarrowSet = 128;

    // These bound the memory. A route of more sections is counted short, which misleads only the search.
    private const int MostLevelsOfNarrowSets = 256;
    private const int MostLevelsOfWideSets = 48;

    /// <summary>The work of handling a set, however narrow it is.</summary>
    private const int LeastWorkPerSet = 3;

    /// <summary>Every so many bytes of a set add one to that work.</summary>
    private const int SetBytesPerWork = 12;

    /// <summary>Renewing level 0 is charged as so many sets for each stop of the lines that were touched.</summary>
    private const int SetsPerRenewedStop = 5;

    /// <summary>A further level is charged as one set, and so much work more, for each stop and each node.</summary>
    private const int ExtraWorkPerSweptSet = 3;

    private static readonly int MostLevels =
        Unsafe.SizeOf<TSet>() <= MostBytesOfNarrowSet ? MostLevelsOfNarrowSets : MostLevelsOfWideSets;

    private readonly JoinEditor editor;
    private readonly DemandMatrix<TSet> demands;
    private readonly NearSets<TSet> near;
    private readonly LineWindows windows;
    private readonly WindowSweep<TSet> sweep;
    private readonly Forecast forecast = new(MostLevels);

    // The levels as of the last commit, and with the move under way.
    private Levels current = new();
    private Levels trial = new();
    private long change;

    /// <summary>No more levels than this are counted.</summary>
    private int horizon = MostLevels;

    public InducedCost(Instance instance, JoinEditor editor)
    {
        this.editor = editor;
        demands = DemandMatrix<TSet>.Of(instance);
        windows = new LineWindows(instance);
        sweep = new WindowSweep<TSet>(instance.Network.LinkCount + 1);
        near = new NearSets<TSet>(instance, editor, demands, sweep);

        // It starts from one empty level, which misses every unit, and counts all the lines as one move.
        current.Count = 1;
        current.MissedUnits[0] = demands.Units;
        Cost = demands.Units + current.MissedUnits[0];
        windows.LayAll(editor.Mates);
        var nearLoss = near.Renew(windows.Stops);
        change = CountLevels(nearLoss, limit: long.MaxValue);
        Commit();
    }

    public long Cost { get; private set; }

    public bool IsExact => current.ReachesAll;

    public long Work { get; private set; }

    private static int WorkPerSet => LeastWorkPerSet + (Unsafe.SizeOf<TSet>() / SetBytesPerWork);

    public long Propose(long limit)
    {
        windows.LayThrough(editor.Mates, editor.Changed);
        Work += SetsPerRenewedStop * WorkPerSet * windows.Stops.Length;
        var nearLoss = near.Renew(windows.Stops);
        change = near.HasChanged ? CountLevels(nearLoss, limit) : 0;
        return change;
    }

    public void Commit()
    {
        if (near.HasChanged)
        {
            (current, trial) = (trial, current);
            Cost += change;
        }

        near.Commit();
    }

    public void Rollback() => near.Rollback();

    /// <summary>The furthest levels miss few units, but take as long to count as any.</summary>
    public void Overlook(double shareOfUnits)
    {
        var mostMissed = shareOfUnits * demands.Units;
        horizon = current.Count;
        while (horizon > 1 && current.MissedUnits[horizon - 1] < mostMissed)
        {
            horizon--;
        }

        Recount();
    }

    public void CountAll()
    {
        horizon = MostLevels;
        Recount();
    }

    private void Recount()
    {
        Cost += CountLevels(nearLoss: 0, limit: long.MaxValue);
        (current, trial) = (trial, current);
    }

    /// <summary>The move's loss over all levels, given that at level 0. A hopeless move is left half counted.</summary>
    private long CountLevels(long nearLoss, long limit)
    {
        forecast.Begin(limit);
        trial.Count = 1;
        trial.MissedUnits[0] = current.MissedUnits[0] + nearLoss;
        var loss = nearLoss;
        var within = near.ByNode;
        while (!trial.ReachesAll && trial.Count < horizon)
        {
            var level = trial.Count;
            if (forecast.IsHopeless(level, loss))
            {
                return loss;
            }

            // Level 0 needed only the lines that the move touched.
            if (level == 1)
            {
                windows.LayAll(editor.Mates);
            }

            var further = trial.SetsAt(level, nodeCount: within.Length);
            Spread(within, further);
            loss += WeighLevel(level, further);
            Work += (WorkPerSet + ExtraWorkPerSweptSet) * (windows.Stops.Length + within.Length);
            within = further;
            trial.Count++;
        }

        // Levels that are no longer needed miss nothing now.
        for (var level = trial.Count; level < current.Count; level++)
        {
            loss -= current.MissedUnits[level];
        }

        forecast.End(trial.Count, loss);
        return loss;
    }

    /// <summary>Gives each node the sets of all the nodes one section from it, which makes the next level.</summary>
    private void Spread(TSet[] within, TSet[] further)
    {
        Array.Clear(further);
        sweep.Run(windows.Stops, within, new Gatherer(further));
    }

    /// <summary>Notes the units that a level of the trial misses, and returns how many more that is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long WeighLevel(int level, TSet[] sets)
    {
        // Past the last level that was needed, every node had all its partners.
        var wasNeeded = level < current.Count;
        var setsBefore = wasNeeded ? current.Within[level]! : demands.Partners;
        var missedBefore = wasNeeded ? current.MissedUnits[level] : 0;
        var loss = Weigh(setsBefore, sets);
        trial.MissedUnits[level] = missedBefore + loss;
        return loss;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Weigh(TSet[] before, TSet[] after)
    {
        var loss = 0L;
        for (var node = 0; node < after.Length; node++)
        {
            loss += demands.Loss(node, in before[node], in after[node]);
        }

        return loss;
    }

    /// <summary>Adds what each stop sees to the set of its node.</summary>
    private readonly struct Gatherer(TSet[] byNode) : WindowSweep<TSet>.IReceiver
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Take(in LineWindows.Stop stop, in TSet oldPart, in TSet newPart)
        {
            ref var gathered = ref byNode[stop.Node];
            NodeSet.Unite(ref gathered, in gathered, in oldPart);
            NodeSet.Unite(ref gathered, in gathered, in newPart);
        }
    }

    private sealed class Levels
    {
        /// <summary>Each level's sets by node. Those of level 0 are in <see cref="NearSets{TSet}"/> instead.</summary>
        public TSet[]?[] Within { get; } = new TSet[MostLevels][];

        /// <summary>For each level, the units between nodes that are further apart than it reaches.</summary>
        public long[] MissedUnits { get; } = new long[MostLevels];

        public int Count { get; set; }

        public bool ReachesAll => MissedUnits[Count - 1] == 0;

        /// <summary>A level's sets are made when they are first needed, and then reused.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TSet[] SetsAt(int level, int nodeCount)
        {
            Within[level] ??= new TSet[nodeCount];
            return Within[level]!;
        }
    }
}
