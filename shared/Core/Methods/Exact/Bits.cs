using System.Numerics;
using System.Runtime.CompilerServices;

namespace Lineweave.Core.Methods.Exact;

/// <summary>An integer as a small set of nodes.</summary>
internal static class Bits
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TBits Only<TBits>(int node)
        where TBits : IBinaryInteger<TBits> => TBits.One << node;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Has<TBits>(this TBits set, int node)
        where TBits : IBinaryInteger<TBits> => ((set >>> node) & TBits.One) != TBits.Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TBits With<TBits>(this TBits set, int node)
        where TBits : IBinaryInteger<TBits> => set | (TBits.One << node);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TBits Without<TBits>(this TBits set, int node)
        where TBits : IBinaryInteger<TBits> => set & ~(TBits.One << node);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Lowest<TBits>(TBits set)
        where TBits : IBinaryInteger<TBits> => int.CreateTruncating(TBits.TrailingZeroCount(set));

    /// <summary>Takes the lowest node out of a set. False when it is empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Take<TBits>(ref TBits set, out int node)
        where TBits : IBinaryInteger<TBits>
    {
        var hasAny = set != TBits.Zero;
        node = Lowest(set);
        set &= set - TBits.One;
        return hasAny;
    }
}
