using Google.OrTools.Sat;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Integer;

/// <summary>The variables and constraints of a <see cref="DesignProgram"/>, as CP-SAT takes them.</summary>
/// <remarks>
/// It chooses how many copies of each line to lay, how many units take each way, and where those of each path are
/// converted. A section needs a line that holds it. Every valid design is a solution, and every solution is one.
/// The order in which variables and constraints are added decides which of several optima the solver returns.
/// </remarks>
internal sealed class DesignModel
{
    /// <summary>A stretch of so many links is one turn.</summary>
    private const int LinksOfTurn = 2;

    private readonly Instance instance;
    private readonly Dictionary<int[], SectionChoice> sectionAlong = new(SameItems<int>.Comparer);
    private readonly List<(IntVar Variable, double Weight)> blocked = [];

    public DesignModel(Choices choices)
    {
        instance = choices.Instance;
        foreach (var (index, line) in choices.Lines.Index())
        {
            AddLine(index, line);
        }

        LimitPairs();
        foreach (var (index, ways) in choices.Ways.Index())
        {
            AddRequest(index, ways);
        }

        if (instance.MayFillFibers)
        {
            LimitLoads();
        }

        if (TracksRides)
        {
            AddRides();
        }
    }

    public CpModel Sat { get; } = new();

    public List<LineChoice> Lines { get; } = [];

    public List<SectionChoice> Sections { get; } = [];

    public List<WayChoice> Ways { get; } = [];

    public List<Leg> Legs { get; } = [];

    /// <summary>Empty unless it <see cref="TracksRides"/>.</summary>
    public List<RideChoice> Rides { get; } = [];

    /// <summary>Whether a link's load does not settle if it fits, because the pair or the wavelength matters.</summary>
    public bool TracksRides => instance.MayFillFibers && (instance.IsInService || HasSeveralPairs);

    private bool HasSeveralPairs => instance.Fibres.Network.LinkCount > instance.Network.LinkCount;

    /// <summary>The most new units that a link of one line can have.</summary>
    private long LineCapacity => Math.Min(instance.Capacity, instance.Units);

    /// <summary>A request's variables count lots. Only a full fibre is a reason to part its units.</summary>
    public long UnitsPerLot(int request) => instance.MayFillFibers ? 1 : instance.Requests[request].Units;

    public Goal BlockedUnits() => new(blocked);

    public Goal UnprotectedUnits() => OverWays(way => instance.LacksBackup(way) ? 1 : 0);

    public Goal UnitKm() => OverWays(way => instance.Network.LengthOf(way.Ends));

    public Goal Cost() => new(OverLegs(_ => PathCost.PerSection));

    public Goal Price(Tariff tariff)
    {
        var ofTraffic = OverLegs(leg => tariff.OfTraffic(paths: leg.From == 0 ? 1 : 0, sections: 1));
        return new Goal([.. Lines.Select(line => (line.Copies, PriceOf(line.Path))), .. ofTraffic]);

        double PriceOf(int[] line)
        {
            var ofPairs = line.Sum(end => tariff.OfLighting(instance.Network.Km(End.Link(end))));
            return Math.Max(0, ofPairs + ((line.Length - 1) * tariff.OfJoin));
        }
    }

    /// <summary>Has the solver begin at the line systems of a design.</summary>
    public void Hint(Solution solution)
    {
        var fibres = instance.Fibres;
        var load = Flow.LoadOf(solution.Flows ?? [], fibres.Network);
        var trails = solution.Joins.Trails().Select(trail => trail.Path).Where(IsDesigned);
        var laid = trails
            .Select(trail => Forwards([.. trail.Select(OnLink)]))
            .ToLookup(line => line, sectionAlong.Comparer);

        Sat.ClearHints();
        foreach (var line in Lines.Where(line => line.Installed is null))
        {
            Sat.AddHint(line.Copies, Math.Min(laid[line.Path].Count(), line.Copies.Proto.Domain[^1]));
        }

        int OnLink(int end) => End.Moved(end, fibres.Network.DuctOf(End.Link(end)));

        bool IsDesigned(int[] trail) =>
            !fibres.IsInstalled(End.Link(trail[0])) && Lighting.IsLit(fibres, solution.Joins, load, End.Link(trail[0]));
    }

    private static int[] Forwards(int[] trail) => Choices.IsForwards(trail) ? trail : End.Reverse(trail);

    private static LinearExpr LotsOn(IEnumerable<Leg> legs) => LinearExpr.Sum(legs.Select(leg => leg.Lots));

    private Goal OverWays(Func<Flow, double> ofUnit) =>
        new(Ways.Select(way => (way.Lots, UnitsPerLot(way.Flow.Request) * ofUnit(way.Flow))));

    private IEnumerable<(IntVar, double)> OverLegs(Func<Leg, double> ofUnit) =>
        Legs.Select(leg => (leg.Lots, UnitsPerLot(leg.Request) * ofUnit(leg)));

    private IEnumerable<(int From, int To)> TransparentStretches(int[] trail) =>
        from start in Enumerable.Range(0, trail.Length)
        from links in Enumerable.Range(1, instance.Transparency.LongestStart(trail.AsSpan(start)))
        select (start, start + links);

    private void AddLine(int index, int[] path)
    {
        var isInstalled = index < instance.Installed.Length;
        var copiesForAll = 1 + ((instance.Units - 1) / instance.Capacity);
        var mostCopies = Math.Min(copiesForAll, path.Min(end => instance.Network.PairsOf(End.Link(end))));
        var copies = isInstalled ? Sat.NewIntVar(1, 1, "") : Sat.NewIntVar(0, mostCopies, "");
        var live = Array.Find(instance.Live, live => live.Line == index);
        var isTuned = live is not null && TracksRides;
        var bands = isTuned ? Band.Around(live!, instance.Fibres) : [Band.Whole(instance, path)];
        var line = new LineChoice(path, isInstalled ? index : null, copies, bands, isTuned);
        Lines.Add(line);

        foreach (var (from, to) in TransparentStretches(path))
        {
            var ends = Forwards(path[from..to]);
            if (!sectionAlong.TryGetValue(ends, out var section))
            {
                section = new SectionChoice(ends);
                sectionAlong[ends] = section;
                Sections.Add(section);
            }

            section.Places.Add(new Place(line, from, to));
        }
    }

    /// <summary>Only the price objective may leave a link dark.</summary>
    private void LimitPairs()
    {
        var linesOn = Lines.SelectMany(line => line.Path, (line, end) => (Link: End.Link(end), line.Copies));
        foreach (var link in linesOn.GroupBy(each => each.Link, each => each.Copies))
        {
            var fewest = instance.Tariff is null ? 1 : 0;
            Sat.AddLinearConstraint(LinearExpr.Sum(link), fewest, instance.Network.PairsOf(link.Key));
        }
    }

    /// <summary>How many of the lines that are laid hold a section.</summary>
    private IntVar LinesAlong(SectionChoice section)
    {
        if (section.Lines is null)
        {
            var most = section.Ends.Min(end => instance.Network.PairsOf(End.Link(end)));
            section.Lines = Sat.NewIntVar(0, most, "");
            Sat.Add(section.Lines == LinearExpr.Sum(section.Places.Select(place => place.Line.Copies)));
        }

        return section.Lines;
    }

    private void AddRequest(int index, Flow[] flows)
    {
        var lots = instance.Requests[index].Units / UnitsPerLot(index);
        var ways = flows.Select(flow => new WayChoice(flow, NewLots(lots, flow.Ends))).ToList();
        Ways.AddRange(ways);

        var leftOut = Sat.NewIntVar(0, lots, "");
        blocked.Add((leftOut, UnitsPerLot(index)));
        Sat.Add(LinearExpr.Sum(ways.Select(way => way.Lots)) + leftOut == lots);

        var firstLeg = Legs.Count;
        var uses = ways.SelectMany(way => way.Flow.Paths, (way, path) => (Path: path, way.Lots));
        foreach (var path in uses.GroupBy(use => use.Path, use => use.Lots))
        {
            AddLegs(index, path.Key, LinearExpr.Sum(path), lots);
        }

        RequireLines(Legs[firstLeg..], Math.Min(lots, LineCapacity));
    }

    private IntVar NewLots(long lots, int[] ends)
    {
        var room = instance.MayFillFibers ? ends.Min(end => instance.RoomOn(End.Link(end))) : lots;
        return Sat.NewIntVar(0, Math.Clamp(room, 0, lots), "");
    }

    /// <summary>The lots of a path flow from its start to its end, a section at a time.</summary>
    private void AddLegs(int request, int[] path, LinearExpr lotsOnPath, long mostLots)
    {
        var legs = new List<Leg>();
        foreach (var (from, to) in TransparentStretches(path))
        {
            if (sectionAlong.TryGetValue(Forwards(path[from..to]), out var section))
            {
                legs.Add(new Leg(request, path, from, to, section, NewLots(mostLots, path)));
            }
        }

        for (var position = 0; position < path.Length; position++)
        {
            var arriving = position == 0 ? lotsOnPath : LotsOn(legs.Where(leg => leg.To == position));
            Sat.Add(LotsOn(legs.Where(leg => leg.From == position)) == arriving);
        }

        Legs.AddRange(legs);
    }

    /// <summary>
    /// Legs need lines along their sections. That they need them along each link and turn too follows, but saying so
    /// makes the linear relaxation far tighter.
    /// </summary>
    private void RequireLines(List<Leg> legs, long lotsPerLine)
    {
        var uses = legs.SelectMany(leg => PartsOf(leg.Section), (leg, part) => (Leg: leg, Part: part));
        foreach (var part in uses.GroupBy(use => use.Part, use => use.Leg))
        {
            Sat.Add(LotsOn(part) <= lotsPerLine * LinesAlong(part.Key));
        }
    }

    /// <summary>A section itself, its links and its turns.</summary>
    private SectionChoice[] PartsOf(SectionChoice section)
    {
        return section.Parts ??= [.. Stretches(links: 1).Concat(Stretches(LinksOfTurn)).Append(section).Distinct()];

        IEnumerable<SectionChoice> Stretches(int links) =>
            Enumerable
                .Range(0, section.Ends.Length - links + 1)
                .Select(from => sectionAlong.GetValueOrDefault(Forwards(section.Ends[from..(from + links)])))
                .OfType<SectionChoice>();
    }

    private void LimitLoads()
    {
        RequireLines(Legs, LineCapacity);
        var uses = Ways.SelectMany(way => way.Flow.Ends, (way, end) => (Link: End.Link(end), way.Lots));
        foreach (var link in uses.GroupBy(use => use.Link, use => use.Lots))
        {
            Sat.Add(LinearExpr.Sum(link) <= Math.Min(instance.RoomOn(link.Key), instance.Units));
        }
    }

    /// <summary>Shares each section's units among the bands that hold it, and fills no band past its size.</summary>
    private void AddRides()
    {
        foreach (var legs in Legs.GroupBy(leg => leg.Section))
        {
            var rides = legs.Key.Places.SelectMany(place => RidesAt(legs.Key, place)).ToList();
            Sat.Add(LinearExpr.Sum(rides.Select(ride => ride.Units)) == LotsOn(legs));
            Rides.AddRange(rides);
        }

        var uses =
            from ride in Rides
            from position in Enumerable.Range(ride.Place.From, ride.Place.To - ride.Place.From)
            group ride.Units by (ride.Place.Line, ride.Band, position);
        foreach (var units in uses)
        {
            Sat.Add(LinearExpr.Sum(units) <= SizeOf(units.Key.Band) * units.Key.Line.Copies);
        }
    }

    private IEnumerable<RideChoice> RidesAt(SectionChoice section, Place place)
    {
        foreach (var band in place.Line.Bands.Where(band => band.IsFreeOn(place.From, place.To)))
        {
            var most = Math.Min(instance.Units, SizeOf(band) * place.Line.Copies.Proto.Domain[^1]);
            yield return new RideChoice(section, place, band, Sat.NewIntVar(0, most, ""));
        }
    }

    private long SizeOf(Band band) => Math.Min(band.Numbers.Count, instance.Units);
}
