using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lineweave.Core.Methods.Rings;
using Lineweave.Core.Model.Graphs;

namespace Lineweave.Core.Methods.Exact;

/// <summary>The designs of a ring: first, which core nodes break it; then, which way each of those joins its access link.</summary>
/// <remarks>
/// A decision adds sections to some chords, in one direction or both, and each chord pays for its cheaper direction.
/// What is undecided adds none. The second kind of decision is seldom reached, so the tree has about 2^n nodes at worst.
/// Counts are doubles for the sake of vector multiplication; below the cutoff they are exact.
/// </remarks>
internal sealed class RingTree : IDecisionTree
{
    private readonly Ring ring;
    private readonly int[] order;
    private readonly double[] units;
    private readonly double[][][] addedBy;
    private readonly double[][] sectionsAt;
    private readonly RingWay[] ways;
    private readonly int[] breaks;
    private int breakCount;
    private int depth;

    public RingTree(Ring ring)
    {
        this.ring = ring;

        // Breaks far apart raise the bound soonest, and multiples of the golden ratio are always spread out.
        order = [.. Enumerable.Range(0, ring.Size).OrderBy(at => at * 0.6180339887 % 1)];
        units = new double[(ring.Chords.Length / Vector<double>.Count + 1) * Vector<double>.Count];
        ring.Chords.Select(chord => (double)chord.Units).ToArray().CopyTo(units, 0);
        addedBy =
        [
            .. Enumerable
                .Range(0, ring.Size)
                .Select(at => Enum.GetValues<RingWay>().Select(way => Added(at, way)).ToArray()),
        ];
        sectionsAt =
        [
            .. Enumerable.Range(0, (2 * ring.Size) + 1).Select(_ => Enumerable.Repeat(1.0, 2 * units.Length).ToArray()),
        ];
        (ways, breaks) = (new RingWay[ring.Size], new int[ring.Size]);
    }

    public long Work { get; private set; }

    public int Choices => depth < ring.Size + breakCount ? 2 : 0;

    public Joins Design => ring.JoinsFor(ways);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Descend(int choice)
    {
        var at = depth < ring.Size ? order[depth] : breaks[depth - ring.Size];
        ways[at] = (depth < ring.Size ? RingWay.Through : RingWay.Upwards) + choice;
        if (ways[at] == RingWay.Broken)
        {
            breaks[breakCount++] = at;
        }

        var before = Vectors(sectionsAt[depth]);
        var added = Vectors(addedBy[at][(int)ways[at]]);
        var after = Vectors(sectionsAt[++depth]);
        for (var i = 0; i < after.Length; i++)
        {
            after[i] = before[i] + added[i];
        }

        Work += 16 + (ring.Chords.Length / 3);
    }

    public void Ascend() => breakCount -= --depth < ring.Size && ways[order[depth]] != RingWay.Through ? 1 : 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Bound(long cutoff)
    {
        var sections = Vectors(sectionsAt[depth]);
        var weights = Vectors(units);
        var sum = Vector<double>.Zero;
        for (var i = 0; i < weights.Length; i++)
        {
            sum += weights[i] * Vector.MinNative(sections[i], sections[weights.Length + i]);
        }

        var isLoop = depth == ring.Size && breakCount == 0;
        return isLoop ? cutoff : (long)Vector.Sum(sum);
    }

    private static Span<Vector<double>> Vectors(double[] values) =>
        MemoryMarshal.Cast<double, Vector<double>>(values.AsSpan());

    /// <summary>The sections that a decision adds to each chord if it ascends, and then to each if it descends.</summary>
    private double[] Added(int at, RingWay way)
    {
        var added = new double[2 * units.Length];
        foreach (var (i, chord) in ring.Chords.Index())
        {
            var (ascending, descending) = way switch
            {
                RingWay.Through => (chord.EndsAt(at), chord.EndsAt(at)),
                RingWay.Broken => (chord.Straddles(at), !chord.Straddles(at) && !chord.EndsAt(at)),
                RingWay.Upwards => (at == chord.High, at == chord.Low),
                _ => (at == chord.Low, at == chord.High),
            };
            (added[i], added[units.Length + i]) = (ascending ? 1 : 0, descending ? 1 : 0);
        }

        return added;
    }
}
