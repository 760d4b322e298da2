namespace Lineweave.Core.Methods.Counting;

/// <summary>A set of twice as many nodes as <typeparamref name="T"/> holds.</summary>
internal readonly struct Twice<T>(T low, T high) : INodeSet<Twice<T>>
    where T : unmanaged, INodeSet<T>
{
    private readonly T low = low;
    private readonly T high = high;

    public bool IsEmpty => (low | high).IsEmpty;

    public static Twice<T> operator |(Twice<T> a, Twice<T> b) => new(a.low | b.low, a.high | b.high);

    public static Twice<T> operator &(Twice<T> a, Twice<T> b) => new(a.low & b.low, a.high & b.high);

    public static Twice<T> operator ^(Twice<T> a, Twice<T> b) => new(a.low ^ b.low, a.high ^ b.high);
}
