using System.Runtime.CompilerServices;

namespace Lineweave.Core.Methods.Counting;

/// <summary>The union of the nodes' sets over a sliding window, at three unions a stop however wide the window is.</summary>
/// <remarks>
/// The window is kept in two parts: an old part with the union of each of its tails, and a new part with one running
/// union. When the old part is used up, the whole window becomes the old part.
/// </remarks>
internal ref struct WindowSweep<TSet>(ReadOnlySpan<LineWindows.Stop> stops, ReadOnlySpan<TSet> sets, Span<TSet> tails)
    where TSet : unmanaged, INodeSet<TSet>
{
    private readonly ReadOnlySpan<LineWindows.Stop> stops = stops;
    private readonly ReadOnlySpan<TSet> sets = sets;
    private readonly Span<TSet> tails = tails;
    private TSet running;
    private int split;
    private int next;

    /// <summary>Stops must be given in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TSet UnionAround(in LineWindows.Stop stop)
    {
        if (stop.First >= split)
        {
            TSet tail = running = default;
            split = next = stop.Last + 1;
            for (var at = stop.Last; at >= stop.First; at--)
            {
                tails[at] = tail |= sets[stops[at].Node];
            }
        }

        while (next <= stop.Last)
        {
            running |= sets[stops[next++].Node];
        }

        return tails[stop.First] | running;
    }
}
