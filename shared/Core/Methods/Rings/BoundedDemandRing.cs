using System.Numerics;
using Lineweave.Core.Methods.Bounds;

namespace Lineweave.Core.Methods.Rings;

/// <summary>The appendix's exact algorithm for rings with at most k units at each node.</summary>
/// <remarks>
/// Some core node v of an optimum is not passed through by a line system. No more units pass v than end there, or
/// joining the ring at v would be better; if v is the only such node, none need to. So for each v, try each set of
/// chords that light through it, which fixes their routes and the others'. The paper overlooks the chords that end at
/// v: both directions must be tried for each. One branch is one routing, O(n × 2^k × K^k) in all.
/// </remarks>
internal sealed class BoundedDemandRing(Ring ring) : IRingEnumeration
{
    private readonly Cut[] cuts = [.. Enumerable.Range(0, ring.Size).Select(position => Cut.At(ring, position))];

    public BigInteger Branches => cuts.Aggregate(BigInteger.Zero, (sum, cut) => sum + cut.Branches);

    public int RoutingsPerBranch => 1;

    public LowerBound BoundFrom(long cost) => new(cost, "the enumeration for rings with bounded demand");

    public IEnumerable<bool[]> RoutingsOf(long branch)
    {
        var position = 0;
        while (branch >= cuts[position].Branches)
        {
            branch -= (long)cuts[position++].Branches;
        }

        var cut = cuts[position];
        var chords = Enumerable.Range(0, ring.Chords.Length).ToLookup(i => ring.Chords[i].EndsAt(position));
        var through = Subset(branch >> cut.Ending, [.. chords[false]]).ToList();
        if (through.Sum(i => ring.Chords[i].Units) > cut.Units)
        {
            return [];
        }

        var ascends = ring.Chords.Select(chord => !chord.Straddles(position)).ToArray();
        through.ForEach(i => ascends[i] = !ascends[i]);
        foreach (var (bit, i) in chords[true].Index())
        {
            ascends[i] = ((branch >> bit) & 1) == 1;
        }

        return [ascends];
    }

    /// <summary>The subset with this rank, counting smaller subsets first (the combinatorial number system).</summary>
    private static IEnumerable<int> Subset(long rank, int[] members)
    {
        var size = 0;
        while (rank >= Choose(members.Length, size))
        {
            rank -= (long)Choose(members.Length, size++);
        }

        for (var top = members.Length - 1; size > 0; top--)
        {
            if (Choose(top, size) is var below && below <= rank)
            {
                (rank, size) = (rank - (long)below, size - 1);
                yield return members[top];
            }
        }
    }

    private static BigInteger Choose(int n, int k) => Binomials(n).ElementAt(k);

    private static IEnumerable<BigInteger> Binomials(int n)
    {
        for (var (k, binomial) = (0, BigInteger.One); ; binomial = binomial * (n - k) / ++k)
        {
            yield return binomial;
        }
    }

    /// <summary>A choice of v: how many chords and units end there, and how many branches it has.</summary>
    private sealed record Cut(int Ending, long Units, BigInteger Branches)
    {
        // Counting stops here. Far fewer are already too many, and the exact figure could have thousands of digits.
        private const int MostCounted = 64;

        public static Cut At(Ring ring, int position)
        {
            var ending = ring.Chords.Where(chord => chord.EndsAt(position)).ToList();
            var (units, passing) = (ending.Sum(chord => chord.Units), 0L);
            var mostThrough = ring
                .Chords.Where(chord => !chord.EndsAt(position))
                .Select(chord => chord.Units)
                .Order()
                .Take(MostCounted)
                .TakeWhile(lightest => (passing += lightest) <= units)
                .Count();
            var sets = Binomials(ring.Chords.Length - ending.Count).Take(mostThrough + 1).Aggregate(BigInteger.Add);
            return new Cut(ending.Count, units, sets << Math.Min(ending.Count, MostCounted));
        }
    }
}
