namespace Lineweave.Formats.Maps.Tracing;

/// <summary>How near a leg comes to a point, and at what share of its length.</summary>
internal readonly record struct Approach(double Km, double Share);

/// <summary>
/// A line from one drawn point to the next. A globe shows it as a great circle and a flat map as straight in degrees.
/// Over a long leg the two part by kilometres, and a site may have been put on either.
/// </summary>
internal readonly struct Leg
{
    /// <summary>Up to this length the two ways of drawing it part by a few metres.</summary>
    private const double ShortKm = 10;

    /// <summary>Beyond this length they part so far that the great circle is no measure of the flat line.</summary>
    private const double LongKm = 1_000;

    /// <summary>Ends that are nearly the same, or opposite, lie on no one great circle.</summary>
    private const double LeastSine = 1e-12;

    /// <summary>The two ways part the most near the middle, so the gap there is taken with a margin.</summary>
    private const double GapMargin = 2;

    private readonly Waypoint start;
    private readonly Waypoint end;

    public Leg(Waypoint start, Waypoint end)
    {
        this.start = start;
        this.end = end;
        From = Spot.Of(start);
        To = Spot.Of(end);
        Km = From.KmTo(To);
    }

    public Spot From { get; }

    public Spot To { get; }

    public double Km { get; }

    /// <summary>How far it strays, drawn either way, from the chord between its ends.</summary>
    public double StrayKm
    {
        get
        {
            var sagitta = Spot.EarthRadiusKm * (1 - Math.Cos(Km / Spot.EarthRadiusKm / 2));
            var gap = MayBeFlat ? Spot.KmBetween(At(0.5), FlatAt(0.5)) : 0;
            return sagitta + (GapMargin * gap);
        }
    }

    private bool MayBeFlat => Km is > ShortKm and < LongKm;

    /// <summary>The point at a share of its length, on the great circle.</summary>
    public Waypoint At(double share)
    {
        var angle = Km / Spot.EarthRadiusKm;
        if (share == 0 || Math.Sin(angle) < LeastSine)
        {
            return start;
        }

        var ofStart = From.Times(Math.Sin((1 - share) * angle));
        var ofEnd = To.Times(Math.Sin(share * angle));
        return ofStart.Plus(ofEnd).Waypoint;
    }

    public Approach ApproachTo(Spot spot)
    {
        var onGlobe = OnGlobe(spot);
        if (!MayBeFlat)
        {
            return onGlobe;
        }

        var onFlatMap = OnFlatMap(spot);
        return onFlatMap.Km < onGlobe.Km ? onFlatMap : onGlobe;
    }

    private Approach OnGlobe(Spot spot)
    {
        var normal = From.Cross(To);
        var sine = normal.Length;
        if (sine >= LeastSine)
        {
            var pole = normal.Times(1 / sine);
            var alongKm = Spot.EarthRadiusKm * Math.Atan2(From.Cross(spot).Dot(pole), From.Dot(spot));
            if (alongKm > 0 && alongKm < Km)
            {
                var offAngle = Math.Asin(Math.Min(1, Math.Abs(spot.Dot(pole))));
                return new Approach(Spot.EarthRadiusKm * offAngle, alongKm / Km);
            }
        }

        var toStart = spot.KmTo(From);
        var toEnd = spot.KmTo(To);
        return toStart <= toEnd ? new Approach(toStart, Share: 0) : new Approach(toEnd, Share: 1);
    }

    private Approach OnFlatMap(Spot spot)
    {
        var point = spot.Waypoint;
        var narrowing = Math.Cos(double.DegreesToRadians(point.Latitude));
        var legEast = narrowing * Spot.Wrapped(end.Longitude - start.Longitude);
        var legNorth = end.Latitude - start.Latitude;
        var pointEast = narrowing * Spot.Wrapped(point.Longitude - start.Longitude);
        var pointNorth = point.Latitude - start.Latitude;
        var projection = (pointEast * legEast) + (pointNorth * legNorth);
        var share = Math.Clamp(projection / ((legEast * legEast) + (legNorth * legNorth)), 0, 1);
        return new Approach(spot.KmTo(Spot.Of(FlatAt(share))), share);
    }

    private Waypoint FlatAt(double share)
    {
        var east = Spot.Wrapped(end.Longitude - start.Longitude);
        var north = end.Latitude - start.Latitude;
        return new Waypoint(start.Longitude + (share * east), start.Latitude + (share * north));
    }
}
