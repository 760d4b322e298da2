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
        var joinable = traffic.Turns.Where(entry => instance.CanJoin(entry.Turn));
        foreach (var atNode in joinable.GroupBy(entry => instance.Network.NodeAt(entry.Turn.A)))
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
        // The graph to match has a vertex for each link end, and an edge for each turn.
        var vertexOf = new Dictionary<int, int>();
        var edges = new WeightedEdge[turns.Count];
        for (var i = 0; i < turns.Count; i++)
        {
            var (turn, units) = turns[i];
            vertexOf.TryAdd(turn.A, vertexOf.Count);
            vertexOf.TryAdd(turn.B, vertexOf.Count);
            edges[i] = new WeightedEdge(vertexOf[turn.A], vertexOf[turn.B], units);
        }

        // Most nodes have three links or fewer, and so room for one turn only.
        if (vertexOf.Count is 2 or 3)
        {
            var heaviest = turns.MaxBy(entry => entry.Units);
            return [heaviest.Turn];
        }

        var matchedEdges = MaximumWeightMatching.Find(vertexOf.Count, edges);
        return matchedEdges.Select(edge => turns[edge].Turn);
    }
}
