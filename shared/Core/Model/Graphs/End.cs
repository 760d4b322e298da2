namespace Lineweave.Core.Model.Graphs;

/// <summary>
/// Link <c>i</c> has two ends, numbered <c>2i</c> and <c>2i + 1</c>. A path or a line system is written as the
/// ends by which it leaves each node, which tells parallel links and directions apart.
/// </summary>
internal static class End
{
    public const int None = -1;

    public static int Link(int end) => end >> 1;

    /// <summary>The other end of the same link.</summary>
    public static int Far(int end) => end ^ 1;

    /// <summary>The same path, walked the other way.</summary>
    public static int[] Reverse(int[] path) => [.. Enumerable.Reverse(path).Select(Far)];
}

/// <summary>Two link ends at one node, through which a path may pass.</summary>
internal readonly record struct Turn : IComparable<Turn>
{
    public Turn(int a, int b) => (A, B) = a < b ? (a, b) : (b, a);

    public int A { get; }

    public int B { get; }

    /// <summary>The turn that a path takes just before its link number <paramref name="position"/>.</summary>
    public static Turn Before(int[] path, int position) => new(End.Far(path[position - 1]), path[position]);

    public int CompareTo(Turn other) => A != other.A ? A.CompareTo(other.A) : B.CompareTo(other.B);
}
