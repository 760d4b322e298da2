using System.Runtime.CompilerServices;

namespace Lineweave.Core.Methods.Counting;

/// <summary>
/// The union of the nodes' sets over a sliding window, at three unions a stop however wide the window is.
/// </summary>
/// <remarks>
/// The window is kept in two parts: an old part with the union of each of its tails, and a new part with one running
/// union. When the old part is used up, the whole window becomes the old part.
/// </remarks>
internal ref struct WindowSweep<TSet>(ReadOnlySpan<LineWindows.Stop> stops, ReadOnlySpan<TSet> sets, Span<TSet> tails)
    where TSet : unmanaged, INodeSet<TSet>
{
    private readonly ReadOnlySpan<LineWindows.Stop> stops = stops;
    private readonly ReadOnlySpan<TSet> sets = sets;

    /// <summary>For each stop of the old part, the union from it to the end of that part.</summary>
    private readonly Span<TSet> tails = tails;

    // The new part runs from its start up to, but not including, its end.
    private int newPartStart;
    private int newPartEnd;
    private TSet newPartUnion;

    /// <summary>The union over a stop's window. Stops must be given in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TSet UnionAround(in LineWindows.Stop stop)
    {
        var isOldPartUsedUp = stop.First >= newPartStart;
        if (isOldPartUsedUp)
        {
            newPartStart = stop.Last + 1;
            newPartEnd = newPartStart;
            newPartUnion = default;
            TSet tail = default;
            for (var at = stop.Last; at >= stop.First; at--)
            {
                tail |= sets[stops[at].Node];
                tails[at] = tail;
            }
        }

        while (newPartEnd <= stop.Last)
        {
            newPartUnion |= sets[stops[newPartEnd].Node];
            newPartEnd++;
        }

        return tails[stop.First] | newPartUnion;
    }
}
