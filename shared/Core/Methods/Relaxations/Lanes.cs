using System.Numerics;
using System.Runtime.CompilerServices;

namespace Lineweave.Core.Methods.Relaxations;

/// <summary>Exponentials and logarithms of many numbers, in place. The width of a vector changes no result.</summary>
internal static class Lanes
{
    /// <summary>Anything smaller counts for nothing, and would soon be a slow, subnormal number.</summary>
    private const float LeastExponent = -30;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Exp(Span<float> numbers)
    {
        var least = new Vector<float>(LeastExponent);
        for (; numbers.Length >= Vector<float>.Count; numbers = numbers[Vector<float>.Count..])
        {
            Vector.Exp(Vector.MaxNative(new Vector<float>(numbers), least)).CopyTo(numbers);
        }

        Unpad(Vector.Exp(Vector.MaxNative(Pad(numbers), least)), numbers);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Log(Span<float> numbers)
    {
        for (; numbers.Length >= Vector<float>.Count; numbers = numbers[Vector<float>.Count..])
        {
            Vector.Log(new Vector<float>(numbers)).CopyTo(numbers);
        }

        Unpad(Vector.Log(Pad(numbers)), numbers);
    }

    private static Vector<float> Pad(ReadOnlySpan<float> few)
    {
        Span<float> padded = stackalloc float[Vector<float>.Count];
        padded.Fill(1);
        few.CopyTo(padded);
        return new Vector<float>(padded);
    }

    private static void Unpad(Vector<float> results, Span<float> few)
    {
        for (var lane = 0; lane < few.Length; lane++)
        {
            few[lane] = results[lane];
        }
    }
}
