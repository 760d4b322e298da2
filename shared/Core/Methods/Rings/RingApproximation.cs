using System.Numerics;
using Lineweave.Core.Methods.Bounds;

namespace Lineweave.Core.Methods.Rings;

/// <summary>
/// The 3/2-approximation for rings (section 3.2, Theorem 5), which needs one unit a pair for its guarantee.
/// </summary>
/// <remarks>
/// Crossing pairs are taken out until the rest, S, do not cross. Some optimum routes S consistently (Lemma 5). The
/// chords of S cut the disc into |S| + 1 faces, and each face gives one consistent routing, in which every chord takes
/// the side away from it (Lemma 6); these are the branches. If one of a routing's intervals is thrifty, it fixes the
/// routes of the crossing pairs and the optimum is found; if none is, the whole-ring solution is within 3/2 (Lemma 8).
/// </remarks>
internal sealed class RingApproximation : IRingEnumeration
{
    // Theorem 5's ratio of the cost to the optimum.
    private const int RatioNumerator = 3;
    private const int RatioDenominator = 2;

    /// <summary>One chord at most has a choice of ways out of an interval.</summary>
    private const int MostRoutingsPerInterval = 2;

    private readonly Ring ring;

    /// <summary>The paper's S, as numbers of the ring's chords.</summary>
    private readonly List<int> nonCrossing = [];
    private readonly List<CrossingChord> crossing = [];

    public RingApproximation(Ring ring)
    {
        this.ring = ring;
        foreach (var (index, chord) in ring.Chords.Index())
        {
            var crossedAt = nonCrossing.FindIndex(other => chord.Crosses(ring.Chords[other]));
            if (crossedAt < 0)
            {
                nonCrossing.Add(index);
                continue;
            }

            var crossed = nonCrossing[crossedAt];
            nonCrossing.RemoveAt(crossedAt);
            crossing.Add(new CrossingChord(index, Partner: ring.Chords[crossed]));
            crossing.Add(new CrossingChord(crossed, Partner: chord));
        }
    }

    public BigInteger Branches => nonCrossing.Count + 1;

    public int RoutingsPerBranch
    {
        get
        {
            if (crossing.Count == 0)
            {
                return 1;
            }

            // Each interval holds a chord of S, and takes two links with the gap after it.
            return Math.Clamp(MostRoutingsPerInterval * nonCrossing.Count, 1, ring.Size);
        }
    }

    public LowerBound BoundFrom(long cost)
    {
        if (ring.Chords.Any(chord => chord.Units > 1))
        {
            return LowerBound.None;
        }

        if (crossing.Count == 0)
        {
            return new LowerBound(cost, "every consistent routing of a ring on which no demands cross (Lemma 5)");
        }

        // The cost over the ratio, rounded up.
        var leastOptimum = ((RatioDenominator * cost) + RatioNumerator - 1) / RatioNumerator;
        return new LowerBound(leastOptimum, "the ring algorithm is within 3/2 (Theorem 5)");
    }

    public IEnumerable<bool[]> RoutingsOf(long branch)
    {
        var face = BorderOfFace(branch);
        var ascends = new bool[ring.Chords.Length];
        foreach (var index in nonCrossing)
        {
            var chord = ring.Chords[index];
            var enclosesFace = chord.Low <= face.Low && face.High <= chord.High;
            ascends[index] = !enclosesFace;
        }

        if (crossing.Count == 0)
        {
            return [ascends];
        }

        return Intervals(ascends).SelectMany(interval => RoutingsIfThrifty(interval, ascends));
    }

    /// <summary>Branch i is the face just inside chord i of S, and the last is the face outside them all.</summary>
    private Chord BorderOfFace(long branch)
    {
        if (branch < nonCrossing.Count)
        {
            return ring.Chords[nonCrossing[(int)branch]];
        }

        // An imaginary chord, from before the first position to after the last.
        return new Chord(Low: -1, High: ring.Size, Units: 0);
    }

    /// <summary>The paper's intervals: the longest runs of links that S uses, short of the whole ring.</summary>
    private IEnumerable<Interval> Intervals(bool[] ascends)
    {
        bool[] isUsed = [.. Enumerable.Range(0, ring.Size).Select(link => IsUsedByNonCrossing(link, ascends))];
        for (var first = 0; first < ring.Size; first++)
        {
            if (!isUsed[first] || isUsed[ring.Before(first)])
            {
                continue;
            }

            var links = 1;
            while (isUsed[(first + links) % ring.Size])
            {
                links++;
            }

            yield return new Interval(first, links, ring.Size);
        }
    }

    private bool IsUsedByNonCrossing(int link, bool[] ascends) =>
        nonCrossing.Any(index => ascends[index] == ring.Chords[index].AscendsOver(link));

    /// <summary>The routes that the crossing pairs must take for the interval to cause them no extra jump.</summary>
    private List<bool[]> RoutingsIfThrifty(Interval interval, bool[] consistent)
    {
        bool[] ascends = [.. consistent];
        var undecided = new List<int>();
        foreach (var (index, partner) in crossing)
        {
            var chord = ring.Chords[index];
            var lowIsInside = interval.Holds(chord.Low);
            var highIsInside = interval.Holds(chord.High);
            if (lowIsInside == highIsInside)
            {
                // With both ends inside it stays inside, and with neither it stays outside.
                ascends[index] = interval.Offset(chord.Low) < interval.Offset(chord.High);
                continue;
            }

            // It leaves by a border that is a terminal of its partner. One chord at most has the choice of both.
            var leavesUpwards = partner.EndsAt(interval.Last);
            ascends[index] = lowIsInside ? leavesUpwards : !leavesUpwards;
            if (leavesUpwards && partner.EndsAt(interval.First))
            {
                undecided.Add(index);
            }
        }

        List<bool[]> routings = [ascends];
        foreach (var index in undecided)
        {
            bool[] otherWay = [.. ascends];
            otherWay[index] = !otherWay[index];
            routings.Add(otherWay);
        }

        return routings;
    }

    /// <summary>The number of a chord that was taken out of S, and the chord that it crosses.</summary>
    private readonly record struct CrossingChord(int Index, Chord Partner);

    /// <summary>So many links upwards from the position <paramref name="First"/>.</summary>
    private readonly record struct Interval(int First, int Links, int RingSize)
    {
        public int Last => (First + Links) % RingSize;

        /// <summary>How many links upwards a position lies from the first.</summary>
        public int Offset(int position) => (position - First + RingSize) % RingSize;

        public bool Holds(int position) => Offset(position) <= Links;
    }
}
