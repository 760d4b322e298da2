using System.Runtime.CompilerServices;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Methods.Counting;

/// <summary>
/// Line systems laid end to end in flat arrays. A stop is one node of one line, and its window is the run of stops that a
/// single section can reach from it. Both edges of the window only ever move forwards.
/// </summary>
internal sealed class LineWindows(Instance instance)
{
    private readonly Network network = instance.Network;
    private readonly Stop[] stops = new Stop[instance.Network.EndCount];
    private readonly double[] kmTo = new double[instance.Network.EndCount];
    private readonly long[] laidInPass = new long[instance.Network.LinkCount];
    private long pass;
    private int count;

    public ReadOnlySpan<Stop> Stops => stops.AsSpan(0, count);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void LayAll(ReadOnlySpan<int> mates)
    {
        (count, pass) = (0, pass + 1);
        for (var end = 0; end < mates.Length; end++)
        {
            if (mates[end] == End.None && laidInPass[End.Link(end)] != pass)
            {
                Lay(mates, end);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void LayThrough(ReadOnlySpan<int> mates, ReadOnlySpan<int> ends)
    {
        (count, pass) = (0, pass + 1);
        foreach (var end in ends)
        {
            if (laidInPass[End.Link(end)] != pass)
            {
                var start = end;
                while (mates[start] != End.None)
                {
                    start = End.Far(mates[start]);
                }

                Lay(mates, start);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Lay(ReadOnlySpan<int> mates, int end)
    {
        var (stops, kmTo, reach) = (this.stops, this.kmTo, instance.Transparency.LongestKm);
        var (first, at, km) = (count, count, 0.0);
        (stops[at], kmTo[at]) = (
            new Stop
            {
                Node = network.NodeAt(end),
                End = end,
                First = first,
            },
            0
        );
        for (; end != End.None; end = mates[End.Far(end)])
        {
            laidInPass[End.Link(end)] = pass;
            kmTo[at + 1] = km += network.Km(End.Link(end));
            while (km - kmTo[first] > reach)
            {
                stops[first++].Last = at;
            }

            stops[++at] = new Stop
            {
                Node = network.FarNode(end),
                End = End.Far(end),
                First = first,
            };
        }

        while (first <= at)
        {
            stops[first++].Last = at;
        }

        count = at + 1;
    }

    internal struct Stop
    {
        public int Node;

        /// <summary>The end by which the line arrives, or at its first stop leaves.</summary>
        public int End;

        public int First;
        public int Last;
    }
}
