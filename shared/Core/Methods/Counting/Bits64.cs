namespace Lineweave.Core.Methods.Counting;

/// <summary>A set of up to 64 nodes.</summary>
internal readonly struct Bits64(ulong bits) : INodeSet<Bits64>
{
    private readonly ulong bits = bits;

    public bool IsEmpty => bits == 0;

    public static Bits64 operator |(Bits64 a, Bits64 b) => new(a.bits | b.bits);

    public static Bits64 operator &(Bits64 a, Bits64 b) => new(a.bits & b.bits);

    public static Bits64 operator ^(Bits64 a, Bits64 b) => new(a.bits ^ b.bits);
}
