using System.Runtime.Intrinsics;

namespace Lineweave.Core.Methods.Counting;

/// <summary>A set of up to 128 nodes.</summary>
internal readonly struct Bits128(Vector128<ulong> bits) : INodeSet<Bits128>
{
    private readonly Vector128<ulong> bits = bits;

    public bool IsEmpty => bits == Vector128<ulong>.Zero;

    public static Bits128 operator |(Bits128 a, Bits128 b) => new(a.bits | b.bits);

    public static Bits128 operator &(Bits128 a, Bits128 b) => new(a.bits & b.bits);

    public static Bits128 operator ^(Bits128 a, Bits128 b) => new(a.bits ^ b.bits);
}
