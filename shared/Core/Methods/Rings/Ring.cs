using Lineweave.Core.Methods.Decomposition;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Rings;

/// <summary>
/// The ring of section 3.2: core nodes in a cycle, at most one access node on each, and demands between access nodes.
/// A routing says for each chord whether it ascends from <see cref="Chord.Low"/> or goes the other way round.
/// </summary>
/// <param name="instance">The instance that is this ring.</param>
/// <param name="cycle">For each position, the end by which the ring leaves it for the next.</param>
/// <param name="spurs">For each position, its end of its access link, or <see cref="End.None"/>.</param>
/// <param name="chords">The traffic.</param>
internal sealed class Ring(Instance instance, int[] cycle, int[] spurs, Chord[] chords)
{
    /// <summary>A core node has three links at most, and so three pairs of them.</summary>
    private const int MostTurnsPerNode = 3;

    /// <summary>How many core nodes. Link i of the cycle leads from position i to the next.</summary>
    public int Size => cycle.Length;

    public Chord[] Chords { get; } = chords;

    /// <summary>Recognises a ring from the graph alone, or says why the ring algorithms do not apply.</summary>
    public static (Ring? Ring, string? WhyNot) Recognise(Instance instance)
    {
        var recogniser = new RingRecogniser(instance);
        var whyNot = recogniser.WhyNotARing();
        if (whyNot is not null)
        {
            return (null, whyNot);
        }

        return (recogniser.Build(), null);
    }

    /// <summary>The position, or the link, just before this one.</summary>
    public int Before(int position) => (position + Size - 1) % Size;

    /// <summary>One line system round the core, and each access link on its own: three sections a unit.</summary>
    public Joins WholeRing()
    {
        var joins = instance.InstalledJoins();
        joins.JoinAlong(cycle);
        return joins;
    }

    public Joins JoinsFor(RingWay[] ways)
    {
        var joins = instance.InstalledJoins();
        foreach (var (position, way) in ways.Index())
        {
            var spur = spurs[position];
            if (way == RingWay.Through)
            {
                joins.Join(new Turn(EndDown(position), EndUp(position)));
            }
            else if (way == RingWay.Upwards && spur != End.None)
            {
                joins.Join(new Turn(spur, EndUp(position)));
            }
            else if (way == RingWay.Downwards && spur != End.None)
            {
                joins.Join(new Turn(spur, EndDown(position)));
            }
        }

        return joins;
    }

    /// <summary>
    /// The best line systems for any of the routings, or null if there are none. No node has more than three links, so
    /// Greedy Swap is exact.
    /// </summary>
    public Joins? BestLines(IEnumerable<bool[]> routings, CancellationToken stop)
    {
        Joins? best = null;
        Score bestScore = default;
        foreach (var ascends in routings)
        {
            stop.ThrowIfCancellationRequested();
            var traffic = TrafficOf(ascends);
            var joins = GreedySwap.Apply(instance, MaxThru.Configure(instance, traffic), traffic);
            var score = Score.Unmeasured(blockedUnits: 0, traffic.CostUnder(joins));
            if (best is null || score.Beats(bestScore))
            {
                best = joins;
                bestScore = score;
            }
        }

        return best;
    }

    private int EndUp(int position) => cycle[position];

    private int EndDown(int position) => End.Far(cycle[Before(position)]);

    /// <summary>The units on each turn, from one walk up the ring that keeps count of the load.</summary>
    private ThroughTraffic TrafficOf(bool[] ascends)
    {
        // Walked upwards, a descending chord boards at High and alights at Low, so it is aboard when the walk starts.
        var boarding = new long[Size];
        var alighting = new long[Size];
        var load = 0L;
        foreach (var (i, chord) in Chords.Index())
        {
            if (ascends[i])
            {
                boarding[chord.Low] += chord.Units;
                alighting[chord.High] += chord.Units;
            }
            else
            {
                boarding[chord.High] += chord.Units;
                alighting[chord.Low] += chord.Units;
                load += chord.Units;
            }
        }

        var unitsByTurn = new Dictionary<Turn, long>(MostTurnsPerNode * Size);
        for (var position = 0; position < Size; position++)
        {
            var down = EndDown(position);
            var up = EndUp(position);
            var passing = load - alighting[position];
            Add(down, spurs[position], alighting[position]);
            Add(down, up, passing);
            Add(spurs[position], up, boarding[position]);
            load = passing + boarding[position];
        }

        return new ThroughTraffic(instance.Units, unitsByTurn);

        void Add(int a, int b, long units)
        {
            if (units > 0)
            {
                unitsByTurn[new Turn(a, b)] = units;
            }
        }
    }
}
