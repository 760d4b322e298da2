using System.Runtime.CompilerServices;

namespace Lineweave.Core.Methods.Counting;

/// <summary>A set of as many nodes as two narrower sets hold together.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Both<TLow, THigh>(TLow low, THigh high) : INodeSet<Both<TLow, THigh>>
    where TLow : unmanaged, INodeSet<TLow>
    where THigh : unmanaged, INodeSet<THigh>
{
    private readonly TLow low = low;
    private readonly THigh high = high;

    public bool IsEmpty => low.IsEmpty & high.IsEmpty;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Both<TLow, THigh> operator |(Both<TLow, THigh> a, Both<TLow, THigh> b) =>
        new(a.low | b.low, a.high | b.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Both<TLow, THigh> operator &(Both<TLow, THigh> a, Both<TLow, THigh> b) =>
        new(a.low & b.low, a.high & b.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Both<TLow, THigh> operator ^(Both<TLow, THigh> a, Both<TLow, THigh> b) =>
        new(a.low ^ b.low, a.high ^ b.high);
}
