using System.Runtime.CompilerServices;

namespace Lineweave.Core.Routing.Paths;

/// <summary>
/// What decides between paths of equal cost: fewer kilometres, then fewer links. Counting links keeps the best path
/// simple where some have no length.
/// </summary>
internal readonly record struct PathLength(double Km, int Links) : IComparable<PathLength>
{
    public static PathLength Zero => default;

    public static PathLength Endless => new(double.PositiveInfinity, 0);

    /// <summary>The length with one more link.</summary>
    public PathLength Plus(double linkKm) => new(Km + linkKm, Links + 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsShorterThan(PathLength other) => Km < other.Km || (Km == other.Km && Links < other.Links);

    public int CompareTo(PathLength other)
    {
        if (Km == other.Km)
        {
            return Links - other.Links;
        }

        return Km < other.Km ? -1 : 1;
    }
}
