using System.Runtime.Intrinsics;

namespace Lineweave.Core.Methods.Counting;

/// <summary>A set of up to 512 nodes.</summary>
internal readonly struct Bits512(Vector512<ulong> bits) : INodeSet<Bits512>
{
    private readonly Vector512<ulong> bits = bits;

    public bool IsEmpty => bits == Vector512<ulong>.Zero;

    public static Bits512 operator |(Bits512 a, Bits512 b) => new(a.bits | b.bits);

    public static Bits512 operator &(Bits512 a, Bits512 b) => new(a.bits & b.bits);

    public static Bits512 operator ^(Bits512 a, Bits512 b) => new(a.bits ^ b.bits);
}
