using System.Runtime.Intrinsics;

namespace Lineweave.Core.Methods.Counting;

/// <summary>
/// A set of nodes as a fixed number of bits. The counting code is generic over it, so that the compiler makes a version
/// for each width in which a set operation is a few instructions.
/// </summary>
internal interface INodeSet<TSelf>
    where TSelf : unmanaged, INodeSet<TSelf>
{
    bool IsEmpty { get; }

    static abstract TSelf operator |(TSelf a, TSelf b);

    static abstract TSelf operator &(TSelf a, TSelf b);

    static abstract TSelf operator ^(TSelf a, TSelf b);
}

internal readonly struct Bits64(ulong bits) : INodeSet<Bits64>
{
    private readonly ulong bits = bits;

    public bool IsEmpty => bits == 0;

    public static Bits64 operator |(Bits64 a, Bits64 b) => new(a.bits | b.bits);

    public static Bits64 operator &(Bits64 a, Bits64 b) => new(a.bits & b.bits);

    public static Bits64 operator ^(Bits64 a, Bits64 b) => new(a.bits ^ b.bits);
}

internal readonly struct Bits128(Vector128<ulong> bits) : INodeSet<Bits128>
{
    private readonly Vector128<ulong> bits = bits;

    public bool IsEmpty => bits == Vector128<ulong>.Zero;

    public static Bits128 operator |(Bits128 a, Bits128 b) => new(a.bits | b.bits);

    public static Bits128 operator &(Bits128 a, Bits128 b) => new(a.bits & b.bits);

    public static Bits128 operator ^(Bits128 a, Bits128 b) => new(a.bits ^ b.bits);
}

internal readonly struct Bits256(Vector256<ulong> bits) : INodeSet<Bits256>
{
    private readonly Vector256<ulong> bits = bits;

    public bool IsEmpty => bits == Vector256<ulong>.Zero;

    public static Bits256 operator |(Bits256 a, Bits256 b) => new(a.bits | b.bits);

    public static Bits256 operator &(Bits256 a, Bits256 b) => new(a.bits & b.bits);

    public static Bits256 operator ^(Bits256 a, Bits256 b) => new(a.bits ^ b.bits);
}

internal readonly struct Bits512(Vector512<ulong> bits) : INodeSet<Bits512>
{
    private readonly Vector512<ulong> bits = bits;

    public bool IsEmpty => bits == Vector512<ulong>.Zero;

    public static Bits512 operator |(Bits512 a, Bits512 b) => new(a.bits | b.bits);

    public static Bits512 operator &(Bits512 a, Bits512 b) => new(a.bits & b.bits);

    public static Bits512 operator ^(Bits512 a, Bits512 b) => new(a.bits ^ b.bits);
}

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
