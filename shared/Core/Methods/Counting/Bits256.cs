using System.Runtime.Intrinsics;

namespace Lineweave.Core.Methods.Counting;

/// <summary>A set of up to 256 nodes.</summary>
internal readonly struct Bits256(Vector256<ulong> bits) : INodeSet<Bits256>
{
    private readonly Vector256<ulong> bits = bits;

    public bool IsEmpty => bits == Vector256<ulong>.Zero;

    public static Bits256 operator |(Bits256 a, Bits256 b) => new(a.bits | b.bits);

    public static Bits256 operator &(Bits256 a, Bits256 b) => new(a.bits & b.bits);

    public static Bits256 operator ^(Bits256 a, Bits256 b) => new(a.bits ^ b.bits);
}
