using Lineweave.Core.Methods.Decomposition;

namespace Lineweave.Core.Tests;

public class MatchingTests
{
    private const int MostVertices = 14;

    // Few distinct weights make ties, and ties make nested blossoms.
    private static readonly Gen<WeightedEdge[]> Graphs =
        from size in Gen.Int[2, MostVertices]
        from heaviest in Gen.OneOf(Gen.Const(3L), Gen.Const(20L), Gen.Const(100_000_000_000_000L))
        from edges in Edges(size, heaviest).Array[1, 4 * size]
        select edges;

    [Fact]
    public void The_matching_is_as_heavy_as_brute_force_finds() => Graphs.Holds(20_000, edges =>
        {
            var chosen = MaximumWeightMatching.Find(MostVertices, edges);
            IsHeaviest(edges, [.. chosen.Select(i => edges[i])]);
        });

    [Fact]
    public void Greedy_matching_would_be_noticed() =>
        Graphs.Fails(20_000, edges => IsHeaviest(edges, MatchGreedily(edges)));

    [Fact]
    public void A_hub_of_degree_200_is_matched_as_well_as_its_hidden_best_pairing()
    {
        // No edge outweighs the mean of its ends' potentials, and the pairs (0, 1), (2, 3), ... meet that bound.
        var random = new Random(7);
        var potential = Enumerable.Range(0, 200).Select(_ => random.NextInt64(100, 1000)).ToArray();
        var edges = new List<WeightedEdge>();
        for (var u = 0; u < 200; u++)
        {
            for (var v = 0; v < u; v++)
            {
                var isHiddenPair = u / 2 == v / 2;
                var shortfall = isHiddenPair ? 0 : random.Next(1, 30);
                edges.Add(new WeightedEdge(u, v, potential[u] + potential[v] - shortfall));
            }
        }

        var chosen = MaximumWeightMatching.Find(200, [.. edges]);

        Assert.Equal(potential.Sum(), chosen.Sum(i => edges[i].Weight));
    }

    private static Gen<WeightedEdge> Edges(int size, long heaviest) =>
        Gen.Select(Problems.Pairs(size), Gen.Long[1, heaviest], (ends, weight) =>
            new WeightedEdge(ends.A, ends.B, weight)
        );

    private static List<WeightedEdge> MatchGreedily(WeightedEdge[] edges)
    {
        var matching = new List<WeightedEdge>();
        var taken = new HashSet<int>();
        foreach (var edge in edges.OrderByDescending(edge => edge.Weight))
        {
            if (!taken.Contains(edge.U) && !taken.Contains(edge.V))
            {
                matching.Add(edge);
                taken.Add(edge.U);
                taken.Add(edge.V);
            }
        }

        return matching;
    }

    private static void IsHeaviest(WeightedEdge[] edges, List<WeightedEdge> matching)
    {
        const int AllVertices = (1 << MostVertices) - 1;
        var known = new Dictionary<int, long> { [0] = 0 };
        Assert.Distinct(matching.SelectMany(edge => new[] { edge.U, edge.V }));
        Assert.Equal(Heaviest(AllVertices), matching.Sum(edge => edge.Weight));

        // The free vertices are bits. The lowest either stays single or takes one of its edges.
        long Heaviest(int free)
        {
            if (known.TryGetValue(free, out var weight))
            {
                return weight;
            }

            var lowest = free & -free;
            var heaviest = Heaviest(free & ~lowest);
            foreach (var edge in edges)
            {
                var ends = (1 << edge.U) | (1 << edge.V);
                var touchesLowest = (ends & lowest) != 0;
                var areBothFree = (ends & free) == ends;
                if (touchesLowest && areBothFree)
                {
                    heaviest = Math.Max(heaviest, edge.Weight + Heaviest(free & ~ends));
                }
            }

            known[free] = heaviest;
            return heaviest;
        }
    }
}
