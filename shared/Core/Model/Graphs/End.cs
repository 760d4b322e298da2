namespace Lineweave.Core.Model.Graphs;

/// <summary>
/// Link <c>i</c> has two ends, numbered <c>2i</c> and <c>2i + 1</c>. A path or a line system is written as the
/// ends by which it leaves each node, which tells parallel links and directions apart.
/// </summary>
internal static class End
{
    public const int None = -1;

    public static int Link(int end) => end >> 1;

    /// <summary>The end of a link at its source node.</summary>
    public static int First(int link) => 2 * link;

    /// <summary>The other end of the same link.</summary>
    public static int Far(int end) => end ^ 1;

    /// <summary>The end of a parallel link, or of a copy, at the same node.</summary>
    public static int Moved(int end, int toLink) => First(toLink) + (end & 1);

    /// <summary>The same path, walked the other way.</summary>
    public static int[] Reverse(int[] path) => [.. Enumerable.Reverse(path).Select(Far)];
}
