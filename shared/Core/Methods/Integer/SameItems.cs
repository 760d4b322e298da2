using System.Collections;

namespace Lineweave.Core.Methods.Integer;

/// <summary>Tells arrays apart by what they hold.</summary>
internal static class SameItems<T>
    where T : IEquatable<T>
{
    public static IEqualityComparer<T[]> Comparer { get; } =
        EqualityComparer<T[]>.Create(
            (one, other) => one.AsSpan().SequenceEqual(other),
            StructuralComparisons.StructuralEqualityComparer.GetHashCode
        );
}
