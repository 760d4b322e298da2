using Lineweave.Core.Methods.Decomposition;

namespace Lineweave.Core.Tests;

public class MatchingTests
{
    // Few distinct weights make ties, and ties make nested blossoms.
    private static readonly Gen<WeightedEdge[]> Graphs =
        from size in Gen.Int[2, 14]
        from heaviest in Gen.OneOf(Gen.Const(3L), Gen.Const(20L), Gen.Const(100_000_000_000_000L))
        from edges in Gen.Select(Gen.Int[0, size - 1], Gen.Int[1, size - 1], Gen.Long[1, heaviest]).Array[1, 4 * size]
        select edges
            .Select(edge => new WeightedEdge(edge.Item1, (edge.Item1 + edge.Item2) % size, edge.Item3))
            .ToArray();

    [Fact]
    public void The_matching_is_as_heavy_as_brute_force_finds() =>
        Graphs.Holds(20_000, edges => IsHeaviest(edges, MaximumWeightMatching.Find(14, edges).Select(i => edges[i])));

    [Fact]
    public void Greedy_matching_would_be_noticed() => Graphs.Fails(20_000, edges =>
        {
            var taken = new HashSet<int>();
            IsHeaviest(
                edges,
                edges
                    .OrderByDescending(edge => edge.Weight)
                    .Where(edge => !taken.Contains(edge.V) && taken.Add(edge.U) && taken.Add(edge.V))
            );
        });

    [Fact]
    public void A_hub_of_degree_200_is_matched_as_well_as_its_hidden_best_pairing()
    {
        // No edge outweighs the mean of its ends' potentials, and the pairs (0, 1), (2, 3), ... meet that bound.
        var random = new Random(7);
        var potential = Enumerable.Range(0, 200).Select(_ => random.NextInt64(100, 1000)).ToArray();
        var edges = (
            from u in Enumerable.Range(0, 200)
            from v in Enumerable.Range(0, u)
            select new WeightedEdge(u, v, potential[u] + potential[v] - (u == (v ^ 1) ? 0 : random.Next(1, 30)))
        ).ToArray();

        Assert.Equal(potential.Sum(), MaximumWeightMatching.Find(200, edges).Sum(i => edges[i].Weight));
    }

    private static void IsHeaviest(WeightedEdge[] edges, IEnumerable<WeightedEdge> found)
    {
        var matching = found.ToList();
        var known = new Dictionary<int, long> { [0] = 0 };
        Assert.Distinct(matching.SelectMany(edge => new[] { edge.U, edge.V }));
        Assert.Equal(Heaviest((1 << 14) - 1), matching.Sum(edge => edge.Weight));

        long Heaviest(int free)
        {
            var lowest = free & -free;
            return known.TryGetValue(free, out var weight)
                ? weight
                : known[free] = edges
                    .Select(edge => (Ends: (1 << edge.U) | (1 << edge.V), edge.Weight))
                    .Where(edge => (edge.Ends & lowest) != 0 && (edge.Ends & ~free) == 0)
                    .Select(edge => edge.Weight + Heaviest(free & ~edge.Ends))
                    .Append(Heaviest(free - lowest))
                    .Max();
        }
    }
}
