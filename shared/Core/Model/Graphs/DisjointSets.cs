namespace Lineweave.Core.Model.Graphs;

/// <summary>Union-find with path halving. A set is known by its lowest member.</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] parent = [.. Enumerable.Range(0, count)];

    public int Find(int member)
    {
        while (parent[member] != member)
        {
            member = parent[member] = parent[parent[member]];
        }

        return member;
    }

    /// <summary>Merges two sets, or returns false when they already are one.</summary>
    public bool Unite(int a, int b)
    {
        (a, b) = (Find(a), Find(b));
        parent[Math.Max(a, b)] = Math.Min(a, b);
        return a != b;
    }
}
