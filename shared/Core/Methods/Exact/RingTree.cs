using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lineweave.Core.Methods.Rings;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Exact;

/// <summary>
/// The designs of a ring: first, which core nodes break it; then, which way each of those joins its access link.
/// </summary>
/// <remarks>
/// A decision adds sections to some chords, in one direction or both, and each chord pays for its cheaper direction.
/// What is undecided adds none. The second kind of decision is seldom reached, so the tree has about 2^n nodes at
/// worst. Counts are doubles for the sake of vector multiplication; below the cutoff they are exact. An array of
/// sections holds each chord's count if it ascends, and then each chord's count if it descends.
/// </remarks>
internal sealed class RingTree : IDecisionTree
{
    /// <summary>The fractional parts of its multiples are spread out evenly, however many are taken.</summary>
    private const double InverseGoldenRatio = 0.6180339887;

    /// <summary>The work of a decision and its bound, whatever the number of chords.</summary>
    private const int FixedWork = 16;

    /// <summary>Vectors handle several chords at once, so that this many add one unit of work.</summary>
    private const int ChordsPerUnitOfWork = 3;

    private readonly Ring ring;

    /// <summary>The positions, in the order in which it is decided whether they break the ring.</summary>
    private readonly int[] order;

    /// <summary>What one section costs each chord, padded with zeros to a whole number of vectors.</summary>
    private readonly double[] costPerSection;

    /// <summary>By position and then by <see cref="RingWay"/>, the sections that the decision adds.</summary>
    private readonly double[][][] sectionsAddedBy;

    private readonly double[][] sectionsAtDepth;
    private readonly RingWay[] ways;

    /// <summary>The positions that break the ring, in the order of their decisions.</summary>
    private readonly int[] breaks;
    private int breakCount;
    private int depth;

    public RingTree(Ring ring)
    {
        this.ring = ring;
        ways = new RingWay[ring.Size];
        breaks = new int[ring.Size];

        // Breaks far apart raise the bound soonest.
        var positions = Enumerable.Range(0, ring.Size);
        order = [.. positions.OrderBy(position => position * InverseGoldenRatio % 1)];

        var vectorCount = (ring.Chords.Length / Vector<double>.Count) + 1;
        costPerSection = new double[vectorCount * Vector<double>.Count];
        foreach (var (i, chord) in ring.Chords.Index())
        {
            costPerSection[i] = PathCost.PerSection * chord.Units;
        }

        sectionsAddedBy = [.. positions.Select(SectionsAddedByEachWay)];

        // Each position takes two decisions at most. At the root, every chord has one section either way.
        var mostDecisions = 2 * ring.Size;
        sectionsAtDepth = [.. Enumerable.Range(0, mostDecisions + 1).Select(_ => NewSections())];
        Array.Fill(sectionsAtDepth[0], 1);
    }

    public long Work { get; private set; }

    /// <summary>Through or broken for each position, and then upwards or downwards for each break.</summary>
    public int Choices => depth < ring.Size + breakCount ? 2 : 0;

    public Joins Design => ring.JoinsFor(ways);

    private bool IsChoosingBreaks => depth < ring.Size;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Descend(int choice)
    {
        int position;
        RingWay way;
        if (IsChoosingBreaks)
        {
            position = order[depth];
            way = choice == 0 ? RingWay.Through : RingWay.Broken;
        }
        else
        {
            position = breaks[depth - ring.Size];
            way = choice == 0 ? RingWay.Upwards : RingWay.Downwards;
        }

        ways[position] = way;
        if (way == RingWay.Broken)
        {
            breaks[breakCount] = position;
            breakCount++;
        }

        var before = Vectors(sectionsAtDepth[depth]);
        var added = Vectors(sectionsAddedBy[position][(int)way]);
        var after = Vectors(sectionsAtDepth[depth + 1]);
        for (var i = 0; i < after.Length; i++)
        {
            after[i] = before[i] + added[i];
        }

        depth++;
        Work += FixedWork + (ring.Chords.Length / ChordsPerUnitOfWork);
    }

    public void Ascend()
    {
        depth--;
        if (IsChoosingBreaks && ways[order[depth]] != RingWay.Through)
        {
            breakCount--;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Bound(long cutoff)
    {
        // A ring that nothing breaks is a loop, which is no line system.
        if (depth == ring.Size && breakCount == 0)
        {
            return cutoff;
        }

        var sections = Vectors(sectionsAtDepth[depth]);
        var costs = Vectors(costPerSection);
        var sum = Vector<double>.Zero;
        for (var i = 0; i < costs.Length; i++)
        {
            var ifAscending = sections[i];
            var ifDescending = sections[costs.Length + i];
            sum += costs[i] * Vector.MinNative(ifAscending, ifDescending);
        }

        return (long)Vector.Sum(sum);
    }

    private static Span<Vector<double>> Vectors(double[] values) =>
        MemoryMarshal.Cast<double, Vector<double>>(values.AsSpan());

    /// <summary>Whether a decision costs a chord one more section, if the chord takes this direction.</summary>
    private static bool AddsSection(Chord chord, bool ascends, int position, RingWay way)
    {
        // Walked upwards, the route starts at one of the chord's ends and finishes at the other.
        var start = ascends ? chord.Low : chord.High;
        var finish = ascends ? chord.High : chord.Low;
        var passesThrough = !chord.EndsAt(position) && chord.Straddles(position) == ascends;
        return way switch
        {
            RingWay.Through => chord.EndsAt(position),
            RingWay.Broken => passesThrough,
            RingWay.Upwards => position == finish,
            _ => position == start,
        };
    }

    private double[] NewSections() => new double[2 * costPerSection.Length];

    private double[][] SectionsAddedByEachWay(int position) =>
        [.. Enum.GetValues<RingWay>().Select(way => SectionsAdded(position, way))];

    private double[] SectionsAdded(int position, RingWay way)
    {
        var added = NewSections();
        foreach (var (i, chord) in ring.Chords.Index())
        {
            added[i] = AddsSection(chord, ascends: true, position, way) ? 1 : 0;
            added[costPerSection.Length + i] = AddsSection(chord, ascends: false, position, way) ? 1 : 0;
        }

        return added;
    }
}
