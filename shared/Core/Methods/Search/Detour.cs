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
    private const int MostLinks = 12;
    private const int FollowPercent = 40;

    private readonly Network network = instance.Network;
    private readonly (long Plan, int Arrival)[] marks = new (long, int)[instance.Network.NodeCount];
    private readonly (int Arrival, int Departure)[] turns = new (int, int)[MostLinks + 1];
    private int turnCount;
    private long plan;

    public long Steps { get; private set; }

    /// <summary>Looks for a way back for the line that comes in by <paramref name="a"/> and would leave by <paramref name="b"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryPlan(int a, int b)
    {
        var mates = editor.Mates;
        if (mates[a] == End.None)
        {
            return false;
        }

        marks[network.NodeAt(a)] = (++plan, End.None);
        for (var end = mates[a]; end != End.None; end = mates[End.Far(end)], Steps++)
        {
            marks[network.FarNode(end)] = (plan, End.Far(end));
        }

        for (var end = a; end != End.None && mates[End.Far(end)] != End.None; end = mates[End.Far(end)], Steps++)
        {
            marks[network.FarNode(end)] = (plan, End.None);
        }

        for (turns[0] = (a, b), turnCount = 1; turnCount <= MostLinks; Steps++)
        {
            var arrival = End.Far(turns[turnCount - 1].Departure);
            ref var mark = ref marks[network.NodeAt(arrival)];
            var isBack = mark.Plan == plan;
            var departure = isBack ? WayOn(mark.Arrival) : WayRound(arrival);
            if (departure == End.None || departure == arrival || !instance.CanJoin(new Turn(arrival, departure)))
            {
                return false;
            }

            turns[turnCount++] = (arrival, departure);
            if (isBack)
            {
                return true;
            }

            mark = (plan, End.None);
        }

        return false;
    }

    public void Apply()
    {
        foreach (var (arrival, departure) in turns.AsSpan(0, turnCount))
        {
            editor.Cut(arrival);
            editor.Cut(departure);
        }

        foreach (var (arrival, departure) in turns.AsSpan(0, turnCount))
        {
            splice.Force(arrival, departure);
        }

        splice.Mend();
    }

    /// <summary>Onwards along the old course, or from its very end backwards.</summary>
    private int WayOn(int oldArrival) =>
        oldArrival == End.None || editor.Mates[oldArrival] == End.None ? oldArrival : editor.Mates[oldArrival];

    private int WayRound(int arrival)
    {
        var ends = network.EndsAt(network.NodeAt(arrival));
        var other = ends[dice.Below(ends.Length - 1)];
        return editor.Mates[arrival] != End.None && dice.Below(100) < FollowPercent ? editor.Mates[arrival]
            : other == arrival ? ends[^1]
            : other;
    }
}
