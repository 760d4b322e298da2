using System.Runtime.CompilerServices;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Methods.Counting;

/// <summary>
/// Line systems laid end to end in flat arrays. A stop is one node of one line, and its window is the run of stops that
/// a single section can reach from it. Both edges of the window only ever move forwards.
/// </summary>
internal sealed class LineWindows(Instance instance)
{
    private readonly Network network = instance.Network;
    private readonly Transparency transparency = instance.Transparency;
    private readonly Stop[] stops = new Stop[instance.Network.EndCount];

    /// <summary>For each stop, the impairment from the first stop of its line.</summary>
    private readonly Impairment[] impairmentTo = new Impairment[instance.Network.EndCount];

    /// <summary>For each link, the number of the last pass that laid it.</summary>
    private readonly long[] laidInPass = new long[instance.Network.LinkCount];
    private long pass;
    private int stopCount;

    public ReadOnlySpan<Stop> Stops => stops.AsSpan(0, stopCount);

    /// <summary>Lays every line, in place of what was laid before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void LayAll(ReadOnlySpan<int> mates)
    {
        BeginPass();
        for (var end = 0; end < mates.Length; end++)
        {
            if (mates[end] == End.None && !IsLaid(end))
            {
                Lay(mates, end);
            }
        }
    }

    /// <summary>Lays only the lines that hold some ends, in place of what was laid before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void LayThrough(ReadOnlySpan<int> mates, ReadOnlySpan<int> ends)
    {
        BeginPass();
        foreach (var end in ends)
        {
            if (IsLaid(end))
            {
                continue;
            }

            var start = end;
            while (mates[start] != End.None)
            {
                start = End.Far(mates[start]);
            }

            Lay(mates, start);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void BeginPass()
    {
        pass++;
        stopCount = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsLaid(int end) => laidInPass[End.Link(end)] == pass;

    /// <summary>Appends the line that leaves its first node by the free end <paramref name="start"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Lay(ReadOnlySpan<int> mates, int start)
    {
        // Locals can stay in registers, where fields would be read again after every write.
        var stops = this.stops;
        var impairmentTo = this.impairmentTo;
        var transparency = this.transparency;

        // The newest stop, and the first stop of its window.
        var newest = stopCount;
        var first = stopCount;
        var total = Impairment.None;
        stops[newest] = new Stop(network.NodeAt(start), start, first);
        impairmentTo[newest] = total;
        for (var end = start; end != End.None; end = mates[End.Far(end)])
        {
            var link = End.Link(end);
            laidInPass[link] = pass;
            total += transparency.OfLink(link);
            impairmentTo[newest + 1] = total;

            // A stop from which light does not get across this link has its window end before it.
            while (!transparency.Allows(total - impairmentTo[first]))
            {
                stops[first].Last = newest;
                first++;
            }

            newest++;
            stops[newest] = new Stop(network.FarNode(end), End.Far(end), first);
        }

        // The other windows reach to the end of the line.
        for (var stop = first; stop <= newest; stop++)
        {
            stops[stop].Last = newest;
        }

        stopCount = newest + 1;
    }

    internal struct Stop(int node, int end, int first)
    {
        public readonly int Node = node;

        /// <summary>The end by which the line arrives, or at its first stop leaves.</summary>
        public readonly int End = end;

        /// <summary>The position of the first stop in the window.</summary>
        public readonly int First = first;

        /// <summary>The position of the last stop in the window, which is known only once that is laid.</summary>
        public int Last;
    }
}
