using System.Runtime.CompilerServices;

namespace Lineweave.Core.Methods.Counting;

/// <summary>
/// The union of the nodes' sets over a sliding window, at three unions a stop however wide the window is.
/// </summary>
/// <remarks>
/// The window is kept in two parts: an old part with the union of each of its tails, and a new part with one running
/// union. When the old part is used up, the whole window becomes the old part.
/// </remarks>
internal sealed class WindowSweep<TSet>(int mostStops)
    where TSet : unmanaged, INodeSet<TSet>
{
    /// <summary>The union of each tail of the old part, the shortest first, so that they stay in the cache.</summary>
    private readonly TSet[] tails = new TSet[mostStops];

    /// <summary>Takes the union over each stop's window, in its two parts.</summary>
    internal interface IReceiver
    {
        void Take(in LineWindows.Stop stop, in TSet oldPart, in TSet newPart);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<TReceiver>(ReadOnlySpan<LineWindows.Stop> stops, TSet[] sets, TReceiver receiver)
        where TReceiver : struct, IReceiver
    {
        var tails = this.tails;
        var position = 0;
        while (position < stops.Length)
        {
            var oldPartLast = stops[position].Last;
            var oldPartFirst = stops[position].First;
            TSet union = default;
            for (var at = oldPartLast; at >= oldPartFirst; at--)
            {
                NodeSet.Unite(ref union, in union, in sets[stops[at].Node]);
                tails[oldPartLast - at] = union;
            }

            union = default;
            var newPartLast = oldPartLast;
            for (; position < stops.Length && stops[position].First <= oldPartLast; position++)
            {
                ref readonly var stop = ref stops[position];
                while (newPartLast < stop.Last)
                {
                    newPartLast++;
                    NodeSet.Unite(ref union, in union, in sets[stops[newPartLast].Node]);
                }

                receiver.Take(in stop, in tails[oldPartLast - stop.First], in union);
            }
        }
    }
}
