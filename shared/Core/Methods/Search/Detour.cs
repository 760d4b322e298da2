using System.Runtime.CompilerServices;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Methods.Search;

/// <summary>A move that leads a line system off its course at one node and back onto it at another.</summary>
/// <remarks>
/// Either join alone would break the line in two, which on a long line costs far more than any temperature allows. The
/// way round is a short random walk that tends to follow the lines that it meets.
/// </remarks>
internal sealed class Detour(Instance instance, JoinEditor editor, Splice splice, Dice dice)
{
    /// <summary>A way round that has not come back within so many links is given up.</summary>
    private const int MostLinks = 12;

    /// <summary>How often the way round follows a line that it meets, instead of taking a link at random.</summary>
    private const int FollowPercent = 40;

    private readonly Network network = instance.Network;
    private readonly Mark[] marks = new Mark[instance.Network.NodeCount];

    /// <summary>The joins to make: one that leaves the old course, and one at the far end of each link.</summary>
    private readonly Passage[] passages = new Passage[MostLinks + 1];
    private int passageCount;

    /// <summary>Numbers the plans, so that the marks of earlier ones need no clearing.</summary>
    private long plan;

    /// <summary>The links passed so far, as a measure of work.</summary>
    public long Steps { get; private set; }

    /// <summary>
    /// Looks for a way back for the line that comes in by <paramref name="a"/> and would leave by <paramref name="b"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryPlan(int a, int b)
    {
        var mates = editor.Mates;
        if (mates[a] == End.None)
        {
            return false;
        }

        plan++;
        Close(network.NodeAt(a));
        MarkCourseAhead(mates, a);
        CloseCourseBehind(mates, a);
        return TryWalkBack(new Passage(a, b));
    }

    /// <summary>Makes the joins of the last plan, which must have succeeded.</summary>
    public void Apply()
    {
        var planned = passages.AsSpan(0, passageCount);
        foreach (var passage in planned)
        {
            editor.Cut(passage.Arrival);
            editor.Cut(passage.Departure);
        }

        foreach (var passage in planned)
        {
            splice.Force(passage.Arrival, passage.Departure);
        }

        splice.Mend();
    }

    /// <summary>The way round fails if it comes to this node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Close(int node) => marks[node] = new Mark(plan, OldArrival: End.None);

    /// <summary>The way round may rejoin the line at any node that the line goes on to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MarkCourseAhead(ReadOnlySpan<int> mates, int arrival)
    {
        for (var end = mates[arrival]; end != End.None; end = mates[End.Far(end)])
        {
            marks[network.FarNode(end)] = new Mark(plan, OldArrival: End.Far(end));
            Steps++;
        }
    }

    /// <summary>The line may not pass again through a node that it has come through.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CloseCourseBehind(ReadOnlySpan<int> mates, int arrival)
    {
        for (var end = arrival; mates[End.Far(end)] != End.None; end = mates[End.Far(end)])
        {
            Close(network.FarNode(end));
            Steps++;
        }
    }

    /// <summary>Walks on until it meets a marked node. True if the line can resume its old course there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryWalkBack(Passage first)
    {
        passages[0] = first;
        passageCount = 1;
        while (passageCount <= MostLinks)
        {
            var arrival = End.Far(passages[passageCount - 1].Departure);
            var node = network.NodeAt(arrival);
            var mark = marks[node];
            var isMarked = mark.Plan == plan;
            var departure = isMarked ? WayOn(mark.OldArrival) : WayRound(arrival);
            if (departure == End.None || departure == arrival || !instance.CanJoin(new Turn(arrival, departure)))
            {
                return false;
            }

            passages[passageCount] = new Passage(arrival, departure);
            passageCount++;
            if (isMarked)
            {
                return true;
            }

            Close(node);
            Steps++;
        }

        return false;
    }

    /// <summary>Onwards along the old course, or from its very end backwards. A closed node has no way on.</summary>
    private int WayOn(int oldArrival)
    {
        if (oldArrival == End.None)
        {
            return End.None;
        }

        var oldDeparture = editor.Mates[oldArrival];
        return oldDeparture == End.None ? oldArrival : oldDeparture;
    }

    /// <summary>Along the line that is there already, or by any other end of the node.</summary>
    private int WayRound(int arrival)
    {
        var ends = network.EndsAt(network.NodeAt(arrival));
        var drawn = ends[dice.Below(ends.Length - 1)];
        var mate = editor.Mates[arrival];
        if (mate != End.None && dice.Below(100) < FollowPercent)
        {
            return mate;
        }

        // The last end was left out of the draw, to stand in for the arrival.
        return drawn == arrival ? ends[^1] : drawn;
    }

    /// <summary>The two ends by which the way round passes through a node.</summary>
    private readonly record struct Passage(int Arrival, int Departure);

    /// <summary>What a plan knows of a node.</summary>
    /// <param name="Plan">The number of the plan that made the mark.</param>
    /// <param name="OldArrival">The end by which the old course arrives, or none if the node is closed.</param>
    private readonly record struct Mark(long Plan, int OldArrival);
}
