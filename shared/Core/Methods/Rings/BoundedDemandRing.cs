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
        // The branches are numbered cut after cut.
        var position = 0;
        var branchOfCut = branch;
        while (branchOfCut >= cuts[position].Branches)
        {
            branchOfCut -= (long)cuts[position].Branches;
            position++;
        }

        var cut = cuts[position];
        var allChords = Enumerable.Range(0, ring.Chords.Length);
        var endingChords = allChords.Where(i => ring.Chords[i].EndsAt(position));
        int[] otherChords = [.. allChords.Where(i => !ring.Chords[i].EndsAt(position))];

        // The low bits are the directions of the chords that end at the cut. The rest number those that pass it.
        var passingChords = Subsets.WithRank(branchOfCut >> cut.EndingChords, otherChords);
        var passingUnits = passingChords.Sum(i => ring.Chords[i].Units);
        if (passingUnits > cut.EndingUnits)
        {
            return [];
        }

        // Every chord goes the way that avoids the cut, unless it is one of those.
        bool[] ascends = [.. ring.Chords.Select(chord => !chord.Straddles(position))];
        foreach (var i in passingChords)
        {
            ascends[i] = !ascends[i];
        }

        foreach (var (bit, i) in endingChords.Index())
        {
            ascends[i] = ((branchOfCut >> bit) & 1) == 1;
        }

        return [ascends];
    }

    /// <summary>A choice of v: how many chords and units end there, and how many branches it has.</summary>
    private sealed record Cut(int EndingChords, long EndingUnits, BigInteger Branches)
    {
        /// <summary>
        /// Counting stops at so many chords. Far fewer already make too many branches, and the exact figure could have
        /// thousands of digits.
        /// </summary>
        private const int MostCounted = 64;

        public static Cut At(Ring ring, int position)
        {
            var ending = ring.Chords.Where(chord => chord.EndsAt(position)).ToList();
            var others = ring.Chords.Where(chord => !chord.EndsAt(position)).ToList();
            var endingUnits = ending.Sum(chord => chord.Units);

            var passingSets = Subsets.CountUpTo(others.Count, MostThatFit(others, endingUnits));
            var directionBits = Math.Min(ending.Count, MostCounted);
            return new Cut(ending.Count, endingUnits, passingSets << directionBits);
        }

        /// <summary>How many of the chords, taking the lightest first, have no more than so many units.</summary>
        private static int MostThatFit(List<Chord> chords, long mostUnits)
        {
            var count = 0;
            var total = 0L;
            foreach (var units in chords.Select(chord => chord.Units).Order().Take(MostCounted))
            {
                total += units;
                if (total > mostUnits)
                {
                    break;
                }

                count++;
            }

            return count;
        }
    }
}
