using Lineweave.Core.Methods.Decomposition;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Methods.Rings;

/// <summary>All the units between two core positions, <paramref name="Low"/> before <paramref name="High"/>.</summary>
internal readonly record struct Chord(int Low, int High, long Units)
{
    public bool EndsAt(int position) => position == Low || position == High;

    /// <summary>Whether the ascending route passes through a position.</summary>
    public bool Straddles(int position) => Low < position && position < High;

    public bool Crosses(Chord other) =>
        !EndsAt(other.Low) && !EndsAt(other.High) && Straddles(other.Low) != Straddles(other.High);
}

/// <summary>What a core node joins: the ring, nothing, or its access link to the ring link that leads up or down.</summary>
internal enum RingWay
{
    Through,
    Broken,
    Upwards,
    Downwards,
}

/// <summary>
/// The ring of section 3.2: core nodes in a cycle, at most one access node on each, and demands between access nodes.
/// A routing says for each chord whether it ascends from <see cref="Chord.Low"/> or goes the other way round.
/// </summary>
internal sealed class Ring
{
    private readonly Instance instance;
    private readonly int[] cycle;
    private readonly int[] spurs;

    private Ring(Instance instance, int[] cycle, int[] spurs, Chord[] chords) =>
        (this.instance, this.cycle, this.spurs, Chords) = (instance, cycle, spurs, chords);

    /// <summary>How many core nodes. Link i of the cycle leads from position i to the next.</summary>
    public int Size => cycle.Length;

    public Chord[] Chords { get; }

    /// <summary>Recognises a ring from the graph alone, or says why the ring algorithms do not apply.</summary>
    public static (Ring? Ring, string? WhyNot) Recognise(Instance instance)
    {
        var network = instance.Network;
        bool IsAccess(int node) => network.EndsAt(node).Length == 1;
        int[] CoreEnds(int node) => [.. network.EndsAt(node).Where(end => !IsAccess(network.FarNode(end)))];
        var core = Enumerable.Range(0, network.NodeCount).Where(node => !IsAccess(node)).ToList();
        if (
            core.Count < 2
            || core.Any(node => CoreEnds(node).Length != 2 || network.EndsAt(node).Length > 3)
            || network.Components(_ => true).Any(component => component != 0)
        )
        {
            return (null, "the network is not one ring of core nodes with at most one access node on each");
        }

        var cycle = new int[core.Count];
        cycle[0] = CoreEnds(core[0])[0];
        for (var i = 1; i < cycle.Length; i++)
        {
            cycle[i] = CoreEnds(network.FarNode(cycle[i - 1])).Single(end => end != End.Far(cycle[i - 1]));
        }

        var spurs = cycle
            .Select(end =>
                network.EndsAt(network.NodeAt(end)).SingleOrDefault(spur => IsAccess(network.FarNode(spur)), End.None)
            )
            .ToArray();
        var positionOf = spurs
            .Index()
            .Where(spur => spur.Item != End.None)
            .ToDictionary(spur => network.FarNode(spur.Item), spur => spur.Index);
        var whyNot =
            !instance.IsPaperModel ? "it knows neither limits nor repeated nodes"
            : instance.SomeRoutesAreGiven || instance.Installed.Length > 0
                ? "it chooses all routes and line systems itself, and some are given"
            : !instance.Requests.All(request => IsAccess(request.Source) && IsAccess(request.Target))
                ? "a demand ends at a core node, and all must run between access nodes"
            : null;
        if (whyNot is not null)
        {
            return (null, whyNot);
        }

        var chords =
            from request in instance.Requests
            let ends = (A: positionOf[request.Source], B: positionOf[request.Target])
            group request.Units by (Low: Math.Min(ends.A, ends.B), High: Math.Max(ends.A, ends.B)) into pair
            select new Chord(pair.Key.Low, pair.Key.High, pair.Sum());
        return (new Ring(instance, cycle, spurs, [.. chords]), null);
    }

    /// <summary>One line system round the core, and each access link on its own: three sections for every unit.</summary>
    public Joins WholeRing()
    {
        var joins = instance.InstalledJoins();
        joins.JoinAlong(cycle);
        return joins;
    }

    public Joins JoinsFor(RingWay[] ways)
    {
        var joins = instance.InstalledJoins();
        foreach (var (at, way) in ways.Index())
        {
            var (up, down) = (cycle[at], End.Far(cycle[(at + Size - 1) % Size]));
            if (way == RingWay.Through || (way != RingWay.Broken && spurs[at] != End.None))
            {
                joins.Join(
                    new Turn(way == RingWay.Upwards ? spurs[at] : down, way == RingWay.Downwards ? spurs[at] : up)
                );
            }
        }

        return joins;
    }

    /// <summary>The best line systems for any of the routings. No node has more than three links, so Greedy Swap is exact.</summary>
    public Joins? BestLines(IEnumerable<bool[]> routings, CancellationToken stop) =>
        routings
            .Select(ascends =>
            {
                stop.ThrowIfCancellationRequested();
                var traffic = TrafficOf(ascends);
                var joins = GreedySwap.Apply(instance, MaxThru.Configure(instance, traffic), traffic);
                return (Joins: (Joins?)joins, Cost: traffic.CostUnder(joins));
            })
            .DefaultIfEmpty()
            .MinBy(found => found.Cost)
            .Joins;

    private ThroughTraffic TrafficOf(bool[] ascends)
    {
        var (leaving, arriving, load) = (new long[Size], new long[Size], 0L);
        foreach (var (i, chord) in Chords.Index())
        {
            leaving[ascends[i] ? chord.Low : chord.High] += chord.Units;
            arriving[ascends[i] ? chord.High : chord.Low] += chord.Units;
            load += ascends[i] ? 0 : chord.Units;
        }

        var byTurn = new Dictionary<Turn, long>(3 * Size);
        for (var at = 0; at < Size; at++)
        {
            var behind = End.Far(cycle[(at + Size - 1) % Size]);
            Add(behind, spurs[at], arriving[at]);
            Add(behind, cycle[at], load -= arriving[at]);
            Add(spurs[at], cycle[at], leaving[at]);
            load += leaving[at];
        }

        return new ThroughTraffic(instance.Units, byTurn);

        void Add(int a, int b, long units)
        {
            if (units > 0)
            {
                byTurn[new Turn(a, b)] = units;
            }
        }
    }
}
