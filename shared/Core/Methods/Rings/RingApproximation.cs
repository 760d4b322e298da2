using System.Numerics;
using Lineweave.Core.Methods.Bounds;

namespace Lineweave.Core.Methods.Rings;

/// <summary>The 3/2-approximation for rings (section 3.2, Theorem 5), which needs one unit a pair for its guarantee.</summary>
/// <remarks>
/// Crossing pairs are taken out until the rest, S, do not cross. Some optimum routes S consistently (Lemma 5). The chords
/// of S cut the disc into |S| + 1 faces, and each face gives one consistent routing, in which every chord takes the side
/// away from it (Lemma 6); these are the branches. If one of a routing's intervals is thrifty, it fixes the routes of
/// the crossing pairs and the optimum is found; if none is, the whole-ring solution is within 3/2 (Lemma 8).
/// </remarks>
internal sealed class RingApproximation : IRingEnumeration
{
    private readonly Ring ring;
    private readonly List<int> nonCrossing = [];
    private readonly List<(int Chord, Chord Partner)> crossing = [];

    public RingApproximation(Ring ring)
    {
        this.ring = ring;
        foreach (var (i, chord) in ring.Chords.Index())
        {
            var at = nonCrossing.FindIndex(other => chord.Crosses(ring.Chords[other]));
            if (at < 0)
            {
                nonCrossing.Add(i);
                continue;
            }

            crossing.AddRange((i, ring.Chords[nonCrossing[at]]), (nonCrossing[at], chord));
            nonCrossing.RemoveAt(at);
        }
    }

    public BigInteger Branches => nonCrossing.Count + 1;

    public int RoutingsPerBranch => crossing.Count == 0 ? 1 : Math.Clamp(2 * nonCrossing.Count, 1, ring.Size);

    public LowerBound BoundFrom(long cost) =>
        ring.Chords.Any(chord => chord.Units > 1) ? LowerBound.None
        : crossing.Count == 0
            ? new LowerBound(cost, "every consistent routing of a ring on which no demands cross (Lemma 5)")
        : new LowerBound(((2 * cost) + 2) / 3, "the ring algorithm is within 3/2 (Theorem 5)");

    public IEnumerable<bool[]> RoutingsOf(long branch)
    {
        // Branch i is the face just inside chord i, and the last branch is the face outside them all.
        var face = branch < nonCrossing.Count ? ring.Chords[nonCrossing[(int)branch]] : new Chord(-1, ring.Size, 0);
        var ascends = new bool[ring.Chords.Length];
        nonCrossing.ForEach(i => ascends[i] = face.Low < ring.Chords[i].Low || ring.Chords[i].High < face.High);
        return crossing.Count == 0
            ? [ascends]
            : Intervals(ascends).SelectMany(interval => IfThrifty(interval, ascends));
    }

    /// <summary>The paper's intervals: the longest runs of links that S uses, short of the whole ring.</summary>
    private IEnumerable<Interval> Intervals(bool[] ascends)
    {
        var used = Enumerable
            .Range(0, ring.Size)
            .Select(link =>
                nonCrossing.Any(i => ascends[i] == (ring.Chords[i].Low <= link && link < ring.Chords[i].High))
            )
            .ToArray();
        return from first in Enumerable.Range(0, ring.Size)
            where used[first] && !used[(first + ring.Size - 1) % ring.Size]
            select new Interval(
                first,
                Enumerable.Range(first, ring.Size).TakeWhile(link => used[link % ring.Size]).Count(),
                ring.Size
            );
    }

    /// <summary>The routes that the crossing pairs must take for the interval to cause them no extra jump.</summary>
    private IEnumerable<bool[]> IfThrifty(Interval interval, bool[] consistent)
    {
        bool[] ascends = [.. consistent];
        var undecided = new List<int>();
        foreach (var (i, partner) in crossing)
        {
            var (low, high) = (interval.Offset(ring.Chords[i].Low), interval.Offset(ring.Chords[i].High));
            if (low <= interval.Links == high <= interval.Links)
            {
                // With both ends inside it stays inside, and with neither it stays outside.
                ascends[i] = low < high;
                continue;
            }

            // It leaves by a border that is a terminal of its partner. One chord at most has the choice of both.
            ascends[i] = low <= interval.Links == partner.EndsAt(interval.Last);
            if (partner.EndsAt(interval.First) && partner.EndsAt(interval.Last))
            {
                undecided.Add(i);
            }
        }

        return undecided.Select(flipped => ascends.Select((way, i) => way ^ (i == flipped)).ToArray()).Prepend(ascends);
    }

    private readonly record struct Interval(int First, int Links, int RingSize)
    {
        public int Last => (First + Links) % RingSize;

        public int Offset(int position) => (position - First + RingSize) % RingSize;
    }
}
