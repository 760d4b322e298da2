using System.Numerics;
using System.Runtime.CompilerServices;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Methods.Exact;

/// <summary>Adds to near sets: an array that holds, for each node, the nodes that are one section away.</summary>
internal static class NearSets
{
    /// <summary>Puts all of <paramref name="to"/> near each of <paramref name="from"/>, but not the reverse.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Connect<TBits>(TBits[] near, TBits from, TBits to)
        where TBits : IBinaryInteger<TBits>
    {
        while (Bits.Take(ref from, out var node))
        {
            near[node] |= to;
        }
    }

    /// <summary>Puts <paramref name="others"/> near a node, and the node near each of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ConnectBothWays<TBits>(TBits[] near, int node, TBits others)
        where TBits : IBinaryInteger<TBits>
    {
        var notYetNear = others & ~near[node];
        Connect(near, from: notYetNear, to: Bits.Only<TBits>(node));
        near[node] |= others;
    }

    /// <summary>Connects every two stops of a line that have a transparent stretch between them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ConnectAlong<TBits>(TBits[] near, ReadOnlySpan<LineStop> stops, Transparency transparency)
        where TBits : IBinaryInteger<TBits>
    {
        for (var first = 0; first < stops.Length; first++)
        {
            var from = stops[first];
            foreach (var to in stops[(first + 1)..])
            {
                if (!transparency.Allows(to.FromStart - from.FromStart))
                {
                    break;
                }

                near[from.Node] = near[from.Node].With(to.Node);
                near[to.Node] = near[to.Node].With(from.Node);
            }
        }
    }
}
