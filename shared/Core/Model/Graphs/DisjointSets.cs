namespace Lineweave.Core.Model.Graphs;

/// <summary>Union-find with path halving. A set is known by its lowest member.</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] parent = [.. Enumerable.Range(0, count)];

    public int Find(int member)
    {
        while (parent[member] != member)
        {
            var grandparent = parent[parent[member]];
            parent[member] = grandparent;
            member = grandparent;
        }

        return member;
    }

    /// <summary>Merges two sets, or returns false when they already are one.</summary>
    public bool Unite(int a, int b)
    {
        var setOfA = Find(a);
        var setOfB = Find(b);
        parent[Math.Max(setOfA, setOfB)] = Math.Min(setOfA, setOfB);
        return setOfA != setOfB;
    }
}
