namespace Lineweave.Core.Model.Graphs;

/// <summary>An undirected multigraph of numbered nodes, links and link ends (see <see cref="End"/>).</summary>
internal sealed class Network
{
    private readonly int[] nodeAt;
    private readonly double[] km;
    private readonly int[][] endsAt;

    public Network(int nodeCount, int[] nodeAt, double[] km)
    {
        this.nodeAt = nodeAt;
        this.km = km;
        var ends = Enumerable.Range(0, nodeAt.Length).ToLookup(end => nodeAt[end]);
        endsAt = [.. Enumerable.Range(0, nodeCount).Select(node => ends[node].ToArray())];
    }

    /// <summary>For each link, the numbers of its risk groups. Null when no link has any.</summary>
    public int[][]? RiskGroups { get; init; }

    /// <summary>
    /// For each link, the noise that it adds over the signal. Null when signal quality is not limited.
    /// </summary>
    public double[]? Noise { get; init; }

    /// <summary>For each link, how many line systems may run over it. Null when that is one for all.</summary>
    public int[]? FiberPairs { get; init; }

    /// <summary>
    /// Where each link stands for one fibre pair: the link of the problem that holds it. Otherwise null.
    /// </summary>
    public int[]? Ducts { get; init; }

    public int NodeCount => endsAt.Length;

    public int LinkCount => km.Length;

    public int EndCount => nodeAt.Length;

    public int NodeAt(int end) => nodeAt[end];

    /// <summary>The node that is reached by leaving through an end.</summary>
    public int FarNode(int end) => nodeAt[End.Far(end)];

    public double Km(int link) => km[link];

    public int PairsOf(int link) => FiberPairs?[link] ?? 1;

    /// <summary>The link's number in the problem.</summary>
    public int DuctOf(int link) => Ducts?[link] ?? link;

    public int[] GroupsOf(int link) => RiskGroups?[link] ?? [];

    public int[] EndsAt(int node) => endsAt[node];

    /// <summary>Each turn takes two ends of the node.</summary>
    public int MostTurnsAt(int node) => endsAt[node].Length / 2;

    public double LengthOf(ReadOnlySpan<int> path)
    {
        var length = 0.0;
        foreach (var end in path)
        {
            length += km[End.Link(end)];
        }

        return length;
    }

    /// <summary>The nodes of a path, one more than it has links.</summary>
    public int[] NodesOf(int[] path) => [.. path.Select(NodeAt), FarNode(path[^1])];

    /// <summary>Labels each node with the lowest node that usable links connect it to.</summary>
    public int[] Components(Func<int, bool> isUsable)
    {
        var sets = new DisjointSets(NodeCount);
        foreach (var link in Enumerable.Range(0, LinkCount).Where(isUsable))
        {
            var end = End.First(link);
            sets.Unite(NodeAt(end), FarNode(end));
        }

        return [.. Enumerable.Range(0, NodeCount).Select(sets.Find)];
    }
}
