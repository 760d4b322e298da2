namespace Lineweave.Core.Model.Graphs;

/// <summary>Links joined one to the next. A loop has no ends, and so is no line system until it is opened.</summary>
internal readonly record struct Trail(int[] Path, bool IsLoop)
{
    /// <summary>A loop as a path that starts with its link number <paramref name="position"/>.</summary>
    public int[] OpenedAt(int position) => [.. Path.AsSpan(position), .. Path.AsSpan(0, position)];
}
