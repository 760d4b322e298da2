using Google.OrTools.Sat;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Integer;

/// <summary>
/// Makes a design of the solver's counts. It lays the lines on fibre pairs, gives each section its seats on them, and
/// then seats the units of each way from end to end.
/// </summary>
internal sealed class DesignReader
{
    private readonly DesignModel model;
    private readonly CpSolver solver;
    private readonly Instance fibres;
    private readonly Joins joins;
    private readonly Queue<int>[] darkFibres;
    private readonly Dictionary<SectionChoice, Queue<Seats>> seatsOf = [];
    private readonly ILookup<int[], Waiting> waitingOn;

    private DesignReader(Instance instance, DesignModel model, CpSolver solver)
    {
        this.model = model;
        this.solver = solver;
        fibres = instance.Fibres;
        joins = fibres.InstalledJoins();
        var links = Enumerable.Range(0, instance.Network.LinkCount);
        darkFibres = [.. links.Select(link => new Queue<int>(Choices.FreeFibresOf(link, fibres)))];
        waitingOn = model.Legs.ToLookup(leg => leg.Path, leg => new Waiting(leg) { Units = UnitsOn(leg) });
    }

    /// <summary>Null if it lights more pairs of a link than <see cref="Instance.Fibres"/> offers.</summary>
    public static Solution? Read(Instance instance, DesignModel model, CpSolver solver)
    {
        var reader = new DesignReader(instance, model, solver);
        var ridesOnLines = reader.Rides().GroupBy(ride => ride.Place.Line);
        return ridesOnLines.All(rides => reader.TrySeat(rides.Key, rides)) ? reader.AsSolution() : null;
    }

    private long UnitsOn(Leg leg) => model.UnitsPerLot(leg.Request) * solver.Value(leg.Lots);

    private IEnumerable<Ride> Rides()
    {
        if (model.TracksRides)
        {
            var all = model.Rides.Select(ride => new Ride(
                ride.Section,
                ride.Place,
                ride.Band,
                solver.Value(ride.Units)
            ));
            return all.Where(ride => ride.Units > 0);
        }

        return from leg in model.Legs
            where UnitsOn(leg) > 0
            let place = leg.Section.Places.Find(place => solver.Value(place.Line.Copies) > 0)
            select new Ride(leg.Section, place, place.Line.Bands[0], UnitsOn(leg));
    }

    /// <summary>
    /// Interval colouring: rides come in the order of their first links, so a wavelength that is free there is free all
    /// the way. A further copy of the line is laid only when those before it are full.
    /// </summary>
    private bool TrySeat(LineChoice line, IEnumerable<Ride> rides)
    {
        var left = rides.OrderBy(ride => ride.Place.From).ToList();
        while (left.Count > 0)
        {
            if (Lay(line) is not { } laid)
            {
                return false;
            }

            var free = line.Bands.ToDictionary(band => band, band => laid.Select(_ => band.Numbers).ToArray());
            var unseated = left.Select(ride => ride with { Units = ride.Units - Seat(ride, laid, free[ride.Band]) });
            left = [.. unseated.Where(ride => ride.Units > 0)];
        }

        return true;
    }

    /// <returns>How many of the units found a wavelength.</returns>
    private long Seat(Ride ride, int[] laid, WavelengthSet[] freeAt)
    {
        var (line, from, to) = ride.Place;
        var ends = Choices.IsForwards(line.Path[from..to]) ? laid[from..to] : End.Reverse(laid[from..to]);
        seatsOf.TryAdd(ride.Section, []);
        var seated = 0L;
        while (seated < ride.Units && !freeAt[from].IsEmpty)
        {
            var lowest = freeAt[from].Ranges[0];
            var taken = new WavelengthRange(lowest.First, Math.Min(lowest.Count, ride.Units - seated));
            for (var position = from; position < to; position++)
            {
                freeAt[position] = freeAt[position].Without(taken);
            }

            seatsOf[ride.Section].Enqueue(new Seats(ends, line.IsTuned) { First = taken.First, Count = taken.Count });
            seated += taken.Count;
        }

        return seated;
    }

    private int[]? Lay(LineChoice line)
    {
        if (line.Installed is { } installed)
        {
            return fibres.Installed[installed];
        }

        if (Array.Exists(line.Path, end => darkFibres[End.Link(end)].Count == 0))
        {
            return null;
        }

        int[] laid = [.. line.Path.Select(end => End.Moved(end, darkFibres[End.Link(end)].Dequeue()))];
        joins.JoinAlong(laid);
        return laid;
    }

    private Solution AsSolution()
    {
        var seated = model.Ways.SelectMany(FlowsOf);

        // Where no fibre can fill, the model leaves the wavelengths open, and the lowest free ones do.
        Flow[] flows = model.TracksRides ? [.. seated] : Flow.Merge(seated);
        flows = [.. Spectrum.Of(fibres)?.TakeForAll(flows) ?? flows];
        return new Solution(Algorithm.Exact.Name(), joins, Score.Of(fibres, joins, flows), flows)
        {
            IsRerouted = fibres.MayFillFibers || fibres.IsInService || fibres.Tariff is not null,
        };
    }

    private IEnumerable<Flow> FlowsOf(WayChoice way)
    {
        var unitsLeft = model.UnitsPerLot(way.Flow.Request) * solver.Value(way.Lots);
        while (unitsLeft > 0)
        {
            var working = ChainAlong(way.Flow.Path);
            var backup = ChainAlong(way.Flow.Backup ?? []);
            List<Waiting> both = [.. working, .. backup];
            var units = Math.Min(unitsLeft, both.Min(each => Math.Min(each.Units, NextSeats(each).Count)));
            long[] tuning = [.. both.Select(NextSeats).SelectMany(seats => seats.Tuning)];
            var isTuned = both.Exists(each => NextSeats(each).IsTuned);
            yield return new Flow(way.Flow.Request, units, EndsOf(working), backup.Count > 0 ? EndsOf(backup) : null)
            {
                Tuning = isTuned ? tuning : null,
            };

            both.ForEach(each => Take(each, units));
            unitsLeft -= units;
        }
    }

    /// <summary>Legs that still have units, from a path's start to its end.</summary>
    private List<Waiting> ChainAlong(int[] path)
    {
        var chain = new List<Waiting>();
        for (var position = 0; position < path.Length; position = chain[^1].Leg.To)
        {
            chain.Add(waitingOn[path].First(each => each.Leg.From == position && each.Units > 0));
        }

        return chain;
    }

    private Seats NextSeats(Waiting waiting) => seatsOf[waiting.Leg.Section].Peek();

    private int[] EndsOf(List<Waiting> chain) => [.. chain.SelectMany(EndsOf)];

    private int[] EndsOf(Waiting waiting)
    {
        var leg = waiting.Leg;
        var ends = NextSeats(waiting).Ends;
        return Choices.IsForwards(leg.Path[leg.From..leg.To]) ? ends : End.Reverse(ends);
    }

    private void Take(Waiting waiting, long units)
    {
        var seats = NextSeats(waiting);
        waiting.Units -= units;
        seats.First += units;
        seats.Count -= units;
        if (seats.Count == 0)
        {
            seatsOf[waiting.Leg.Section].Dequeue();
        }
    }

    private sealed record Ride(SectionChoice Section, Place Place, Band Band, long Units);

    /// <summary>The units of a leg that have no seats yet.</summary>
    private sealed record Waiting(Leg Leg)
    {
        public long Units { get; set; }
    }

    /// <summary>Consecutive wavelengths along a section, on the fibre pairs of one line.</summary>
    private sealed record Seats(int[] Ends, bool IsTuned)
    {
        public long First { get; set; }

        public long Count { get; set; }

        public IEnumerable<long> Tuning => Ends.Select(_ => IsTuned ? First : Flow.AnyWavelength);
    }
}
