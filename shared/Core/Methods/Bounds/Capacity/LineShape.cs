namespace Lineweave.Core.Methods.Bounds.Capacity;

/// <summary>Where a line system runs. Stop i is the node before its link i, so n links have the stops 0 to n.</summary>
internal readonly ref struct LineShape(ReadOnlySpan<int> ends, ReadOnlySpan<int> nodes, ReadOnlySpan<int> firstInReach)
{
    public ReadOnlySpan<int> Ends { get; } = ends;

    public ReadOnlySpan<int> Nodes { get; } = nodes;

    /// <summary>For each stop, the earliest stop from which light gets there in one section.</summary>
    public ReadOnlySpan<int> FirstInReach { get; } = firstInReach;
}
