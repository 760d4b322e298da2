using Lineweave.Core.Model.Problems;

namespace Lineweave.Formats.Maps.Tracing;

/// <summary>The part of a cable from one stop to the next.</summary>
internal sealed record Stretch(int From, int To, double Km, List<Waypoint> Points, CableLabel Label)
{
    public Stretch Reversed() => this with { From = To, To = From, Points = [.. Enumerable.Reverse(Points)] };
}

/// <summary>Cuts cables at each stop that they pass, where they come nearest to it.</summary>
internal sealed class CableCutter(Stops stops, double reachKm, Place file)
{
    /// <summary>A cable that is back at a stop within this many times the reach has only wound about it.</summary>
    private const double SamePassReaches = 4;

    /// <summary>Stretches may yet be joined, so the exact limit is checked later.</summary>
    private const int MostStretches = 25 * SizeLimits.Links;

    private readonly SpotIndex marks = new([.. stops.Marks.Select(mark => mark.Spot)], file);

    public List<Stretch> Cut(IReadOnlyList<Cable> cables)
    {
        var stretches = new List<Stretch>();
        foreach (var cable in cables)
        {
            var cuts = CutsOf(cable);
            stretches.AddRange(cuts.Zip(cuts.Skip(1), (from, to) => StretchOf(cable, from, to)));
            if (stretches.Count > MostStretches)
            {
                throw file.TooLarge($"The lines make more links than the limit of {SizeLimits.Links:N0}.");
            }
        }

        return stretches;
    }

    private Stretch StretchOf(Cable cable, Cutting from, Cutting to)
    {
        var km = cable.KmAt(to.Station) - cable.KmAt(from.Station);
        if (km == 0)
        {
            // The two stops lie on either side of one point of the line.
            km = Spot.KmBetween(stops.All[from.Stop].Point, stops.All[to.Stop].Point);
        }

        return new Stretch(from.Stop, to.Stop, km, cable.Between(from.Station, to.Station), cable.Label);
    }

    private List<Cutting> CutsOf(Cable cable)
    {
        var first = new Cutting(stops.AtEnd(cable.Start), Station: 0);
        var last = new Cutting(stops.AtEnd(cable.End), cable.LegCount);
        var between = PassesOf(cable)
            .Where(pass => !BelongsTo(first, pass, pass.FirstKm) && !BelongsTo(last, pass, cable.Km - pass.LastKm))
            .Select(pass => new Cutting(pass.Stop, pass.Station))
            .OrderBy(cut => cut.Station)
            .ThenBy(cut => cut.Stop);
        return [first, .. between, last];
    }

    /// <summary>
    /// Whether a pass is only the cable's arrival at its end, or a second site beyond that end, which it never reaches.
    /// </summary>
    private bool BelongsTo(Cutting end, Pass pass, double kmFromEnd)
    {
        if (pass.Stop == end.Stop)
        {
            return kmFromEnd <= SamePassReaches * reachKm;
        }

        var areBothSites = stops.All[pass.Stop].Site is not null && stops.All[end.Stop].Site is not null;
        return areBothSites && pass.Station == end.Station;
    }

    private List<Pass> PassesOf(Cable cable)
    {
        var passes = new List<Pass>();
        var latest = new Dictionary<int, Pass>();
        for (var number = 0; number < cable.LegCount; number++)
        {
            var leg = cable.LegAt(number);
            foreach (var found in marks.Around(leg, reachKm))
            {
                var mark = stops.Marks[found];
                var approach = leg.ApproachTo(mark.Spot);
                if (approach.Km > reachKm)
                {
                    continue;
                }

                var station = number + approach.Share;
                var km = cable.KmAt(station);
                if (!latest.TryGetValue(mark.Stop, out var pass) || km - pass.LastKm > SamePassReaches * reachKm)
                {
                    pass = new Pass(mark.Stop);
                    latest[mark.Stop] = pass;
                    passes.Add(pass);
                }

                pass.Add(mark, approach, station, km);
            }

            if (passes.Count > MostStretches)
            {
                break;
            }
        }

        return passes;
    }

    private readonly record struct Cutting(int Stop, double Station);

    /// <summary>One visit of a cable to a stop.</summary>
    private sealed class Pass(int stop)
    {
        /// <summary>A site's own point comes before the ends of the lines around it.</summary>
        private (bool IsEnd, double Km) nearest = (true, double.PositiveInfinity);

        public int Stop => stop;

        public double Station { get; private set; }

        public double FirstKm { get; private set; } = double.PositiveInfinity;

        public double LastKm { get; private set; }

        public void Add(Mark mark, Approach approach, double station, double km)
        {
            FirstKm = Math.Min(FirstKm, km);
            LastKm = Math.Max(LastKm, km);
            var nearness = (mark.IsEnd, approach.Km);
            if (nearness.CompareTo(nearest) < 0)
            {
                nearest = nearness;
                Station = station;
            }
        }
    }
}
