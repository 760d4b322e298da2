using System.Runtime.CompilerServices;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Methods.Counting;

/// <summary>
/// Counts the units that could ride in one section, but find no room on their line and so need another section.
/// </summary>
/// <remarks>
/// Each line takes as many waiting units as fit, by the greedy rule for intervals: those that end first, and of these
/// the shortest. Short lines go first, as they have room to spare. The units of several sections are given no room, so
/// the count is hopeful. O(stops²) a line.
/// </remarks>
internal sealed class OverflowCost : ICostModel
{
    private const int WorkPerSection = 3;
    private const int WorkPerStop = 20;

    private readonly Instance instance;
    private readonly JoinEditor editor;
    private readonly LineWindows windows;
    private readonly NodePairs nodePairs;
    private readonly Pair[] freshPairs;
    private readonly Pair[] pairs;

    /// <summary>For each stop, the room that is left on the link that follows it.</summary>
    private readonly long[] roomAfter;

    /// <summary>For each stop, the units just taken from there to the stop in hand.</summary>
    private readonly long[] taken;

    /// <summary>Runs of stops that no section leaves, as their length and their first stop.</summary>
    private readonly (int Length, int First)[] runs;
    private long proposedCost;

    public OverflowCost(Instance instance, JoinEditor editor)
    {
        this.instance = instance;
        this.editor = editor;
        windows = new LineWindows(instance);
        nodePairs = new NodePairs(instance);
        freshPairs = [.. nodePairs.Units.Select(units => new Pair { Unseen = units, Waiting = units })];
        pairs = new Pair[freshPairs.Length];
        roomAfter = new long[instance.Network.EndCount];
        taken = new long[instance.Network.EndCount];
        runs = new (int, int)[instance.Network.EndCount];
        Cost = Count();
    }

    public long Cost { get; private set; }

    public bool IsExact => false;

    public long Work { get; private set; }

    public long Propose(long limit)
    {
        proposedCost = Count();
        return proposedCost - Cost;
    }

    public void Commit() => Cost = proposedCost;

    public void Rollback() => proposedCost = Cost;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Count()
    {
        windows.LayAll(editor.Mates);
        freshPairs.CopyTo(pairs, 0);
        var overflow = 0L;
        foreach (var (length, first) in RunsByLength())
        {
            for (var to = first + 1; to < first + length; to++)
            {
                overflow += FillUpTo(to);
            }
        }

        Work += (WorkPerStop * windows.Stops.Length) + pairs.Length;
        return overflow;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<(int Length, int First)> RunsByLength()
    {
        var stops = windows.Stops;
        var count = 0;
        for (var stop = 0; stop < stops.Length; stop++)
        {
            if (stops[stop].First == stop)
            {
                runs[count] = (0, stop);
                count++;
            }

            runs[count - 1].Length++;
        }

        var found = runs.AsSpan(0, count);
        found.Sort();
        return found;
    }

    /// <summary>Fills the sections that end at a stop, and returns the change in the units that overflow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long FillUpTo(int to)
    {
        var stops = windows.Stops;
        var pairs = this.pairs;
        var roomAfter = this.roomAfter;
        var taken = this.taken;
        var first = stops[to].First;
        var pairWith = nodePairs.With(stops[to].Node);
        roomAfter[to - 1] = instance.RoomOn(End.Link(stops[to].End));

        var change = 0L;
        var room = long.MaxValue;
        for (var from = to - 1; from >= first; from--)
        {
            ref var pair = ref pairs[pairWith[stops[from].Node]];
            room = Least(room, roomAfter[from]);
            var units = Least(room, pair.Waiting);
            change += pair.Unseen - units;
            pair.Unseen = 0;
            pair.Waiting -= units;
            room -= units;
            taken[from] = units;
        }

        var load = 0L;
        for (var from = first; from < to; from++)
        {
            load += taken[from];
            roomAfter[from] -= load;
        }

        Work += WorkPerSection * (to - first);
        return change;
    }

    /// <summary>The lesser of two numbers that are not negative, with no branch to mispredict.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Least(long a, long b)
    {
        const int SignShift = 63;
        var difference = a - b;
        return b + (difference & (difference >> SignShift));
    }

    /// <summary>The units between two nodes.</summary>
    private struct Pair
    {
        /// <summary>All of them, until a section is found between the nodes.</summary>
        public long Unseen;

        /// <summary>Those that no line has taken yet.</summary>
        public long Waiting;
    }
}
