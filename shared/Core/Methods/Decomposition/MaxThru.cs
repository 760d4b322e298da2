using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Methods.Decomposition;

/// <summary>
/// Max Thru (section 2.1): at each node, join the link ends so that the most traffic passes without conversion.
/// </summary>
/// <remarks>
/// The result may hold loops and improper lines, so it is not yet a design; by Lemma 1 its cost is a lower bound for
/// the given routes. Each node is a maximum-weight matching in a general graph, O(degree³).
/// </remarks>
internal static class MaxThru
{
    public static Joins Configure(Instance instance, ThroughTraffic traffic)
    {
        var joins = instance.InstalledJoins();
        var open = traffic.Turns.Where(entry => instance.CanJoin(entry.Turn));
        foreach (var atNode in open.GroupBy(entry => instance.Network.NodeAt(entry.Turn.A)))
        {
            foreach (var turn in HeaviestTurns([.. atNode]))
            {
                joins.Join(turn);
            }
        }

        return joins;
    }

    /// <summary>The heaviest set of turns of which no two share an end.</summary>
    public static IEnumerable<Turn> HeaviestTurns(IReadOnlyList<(Turn Turn, long Units)> turns)
    {
        var vertexOf = new Dictionary<int, int>();
        var edges = turns
            .Select(entry => new WeightedEdge(Vertex(entry.Turn.A), Vertex(entry.Turn.B), entry.Units))
            .ToArray();

        // Most nodes have three links or fewer, and so room for one turn only.
        return vertexOf.Count is 2 or 3
            ? [turns.MaxBy(entry => entry.Units).Turn]
            : MaximumWeightMatching.Find(vertexOf.Count, edges).Select(edge => turns[edge].Turn);

        int Vertex(int end) => vertexOf.TryAdd(end, vertexOf.Count) ? vertexOf.Count - 1 : vertexOf[end];
    }
}
