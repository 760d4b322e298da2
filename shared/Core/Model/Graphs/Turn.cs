namespace Lineweave.Core.Model.Graphs;

/// <summary>Two link ends at one node, through which a path may pass.</summary>
internal readonly record struct Turn : IComparable<Turn>
{
    private const int HalfOfHash = 16;

    public Turn(int a, int b)
    {
        A = Math.Min(a, b);
        B = Math.Max(a, b);
    }

    public int A { get; }

    public int B { get; }

    /// <summary>The turn that a path takes just before its link number <paramref name="position"/>.</summary>
    public static Turn Before(int[] path, int position) => new(End.Far(path[position - 1]), path[position]);

    /// <summary>Turns are looked up by the million, and the generated members go through comparers.</summary>
    public bool Equals(Turn other) => A == other.A && B == other.B;

    public override int GetHashCode() => (A << HalfOfHash) ^ B;

    public int CompareTo(Turn other) => A != other.A ? A.CompareTo(other.A) : B.CompareTo(other.B);
}
