using Lineweave.Core.Methods.Counting;
using Lineweave.Core.Methods.Rings;

namespace Lineweave.Core.Tests;

public class RingTests
{
    private const int Cases = 2000;

    private static readonly Gen<RingCase> UnitRings = Rings(mostCore: 8, mostDemands: 9, mostUnits: 1)
        .Select(ring => ring with { Demands = [.. ring.Demands.Distinct()] });
    private static readonly Gen<RingCase> HeavyRings = Rings(mostCore: 6, mostDemands: 6, mostUnits: 4);

    [Fact]
    public void The_approximation_is_within_three_halves_and_optimal_when_nothing_crosses() =>
        UnitRings.Holds(Cases, ring =>
        {
            var design = ring.Problem.Solve(Algorithm.Ring);
            KeepsTheorem5(ring, design.Cost);
            Assert.InRange(ring.Optimum(), design.LowerBound, design.Cost);
            Assert.True(2 * design.Cost <= 3 * design.LowerBound, design.Guarantee);
            Assert.True(ring.HasCrossing || design.Optimal, design.Guarantee);
        });

    [Fact]
    public void Trying_one_face_only_would_be_noticed() =>
        UnitRings.Fails(Cases, ring => KeepsTheorem5(ring, CostOf(ring, Algorithm.Ring, branch => branch == 0)));

    [Fact]
    public void With_several_units_a_pair_the_approximation_claims_no_more_than_is_true() =>
        HeavyRings.Holds(Cases, ring =>
        {
            var design = ring.Problem.Solve(Algorithm.Ring);
            Assert.InRange(ring.Optimum(), design.LowerBound, design.Cost);
            if (ring.Demands.Any(demand => demand.Units > 1))
            {
                Assert.DoesNotContain("Theorem 5", design.Guarantee, StringComparison.Ordinal);
            }
        });

    [Fact]
    public void The_bounded_algorithm_is_the_proven_optimum() => HeavyRings.Holds(Cases, ring =>
        {
            var design = ring.Problem.Solve(Algorithm.RingBounded);
            Assert.Equal((ring.Optimum(), true), (design.Cost, design.Optimal));
        });

    [Fact]
    public void Skipping_directions_at_the_chosen_node_would_be_noticed() =>
        HeavyRings.Fails(Cases, ring =>
            Assert.Equal(ring.Optimum(), CostOf(ring, Algorithm.RingBounded, branch => branch % 4 == 0))
        );

    [Fact]
    public void The_ring_oracle_agrees_with_general_brute_force() =>
        Rings(mostCore: 4, mostDemands: 5, mostUnits: 3)
            .Holds(200, ring => Assert.Equal(BruteForce.Optimum(ring.Problem).Cost, ring.Optimum()));

    [Fact]
    public void An_enumeration_that_cannot_finish_is_refused_with_its_count()
    {
        // At each of 12 nodes: 2^11 directions, times the sets of up to 11 of the other 55 pairs.
        var allPairs =
            from low in Enumerable.Range(0, 12)
            from high in Enumerable.Range(0, 12)
            where low < high
            select (low, high, Units: 1L);
        var full = new RingCase(Size: 12, [.. allPairs], Shuffle: 0);

        var refusal = Assert.Throws<InvalidInputException>(() => full.Problem.Solve(Algorithm.RingBounded));

        Assert.Matches(
            @"^options.algorithm: 'ring-bounded' does not apply: "
                + @"its enumeration has 3,851,402,002,563,072 branches, and only [\d,]+ can be finished",
            refusal.Message
        );
    }

    [Theory]
    [InlineData(
        "AB BC CA AD BE CF DE",
        "DF",
        "the network is not one ring of core nodes with at most one access node on each"
    )]
    [InlineData(
        "AB BC CA DE EF FD",
        "AB",
        "the network is not one ring of core nodes with at most one access node on each"
    )]
    [InlineData("AB BC CA AD BE CF", "AF", "a demand ends at a core node, and all must run between access nodes")]
    [InlineData("AB BC CA AD BE CF", "DABE", "it chooses all routes and line systems itself, and some are given")]
    public void What_is_not_a_ring_is_refused_with_the_reason(string links, string demands, string reason)
    {
        var problem = Sketch.Of(links, demands);
        var refusal = Assert.Throws<InvalidInputException>(() => problem.Solve(Algorithm.Ring));
        Assert.Equal($"options.algorithm: 'ring' does not apply: {reason}.", refusal.Message);
    }

    private static Gen<RingCase> Rings(int mostCore, int mostDemands, int mostUnits) =>
        RingCase.Any(mostCore, mostDemands, mostUnits, shuffles: Gen.Int[0, 1000]);

    private static void KeepsTheorem5(RingCase ring, long cost) =>
        Assert.InRange(cost, ring.Optimum(), ring.Optimum() * (ring.HasCrossing ? 1.5 : 1));

    private static long CostOf(RingCase given, Algorithm algorithm, Func<int, bool> isTried)
    {
        var instance = Problem.From(given.Problem).Instance;
        var ring = Ring.Recognise(instance).Ring!;
        var enumeration = ring.For(algorithm);
        var routings = Enumerable
            .Range(0, (int)enumeration.Branches)
            .Where(isTried)
            .SelectMany(branch => enumeration.RoutingsOf(branch));
        var lines = ring.BestLines(routings, CancellationToken.None) ?? ring.WholeRing();
        return InducedSolution.Of("", instance, lines).Score.Cost;
    }
}
