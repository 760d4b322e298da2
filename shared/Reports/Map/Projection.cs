namespace Lineweave.Reports.Map;

/// <summary>Equirectangular about the middle latitude, and cut at the widest gap between longitudes.</summary>
/// <param name="West">The longitude at which x is 0.</param>
/// <param name="Narrowing">The width of a degree, over its height.</param>
internal sealed record Projection(double West, double Narrowing)
{
    public const double FullCircle = 360;

    /// <summary>Keeps a network near a pole from being squeezed into a line.</summary>
    private const double LeastNarrowing = 0.1;

    /// <summary>Null if no node has a latitude and a longitude.</summary>
    public static Projection? For(ProblemSpec problem)
    {
        var sites = problem.Nodes.Select(PlaceOf).OfType<Waypoint>().ToList();
        if (sites.Count == 0)
        {
            return null;
        }

        var places = sites.Concat(problem.Links.SelectMany(link => link.Course));
        var west = WesternEdge(places.Select(place => place.Longitude));
        var middleLatitude = sites.Average(site => site.Latitude);
        var narrowing = Math.Max(LeastNarrowing, Math.Cos(double.DegreesToRadians(middleLatitude)));
        return new Projection(west, narrowing);
    }

    public static Waypoint? PlaceOf(Node node) =>
        node is { Latitude: { } latitude, Longitude: { } longitude } ? new Waypoint(longitude, latitude) : null;

    public Point Of(Waypoint place)
    {
        var degreesEast = (place.Longitude - West + FullCircle) % FullCircle;
        return new Point(degreesEast * Narrowing, -place.Latitude);
    }

    /// <summary>Null for a way that leaves the map on one side and comes back on the other.</summary>
    public Point[]? Of(IEnumerable<Waypoint> way)
    {
        Point[] points = [.. way.Select(Of)];
        var halfTheGlobe = Narrowing * FullCircle / 2;
        var jumps = points.Zip(points.Skip(1)).Any(step => Math.Abs(step.Second.X - step.First.X) > halfTheGlobe);
        return jumps ? null : points;
    }

    /// <summary>The place at a point. Its longitude runs on past 180 degrees.</summary>
    public Waypoint PlaceAt(Point point) => new(West + (point.X / Narrowing), -point.Y);

    /// <summary>The longitude with the widest gap to its west.</summary>
    private static double WesternEdge(IEnumerable<double> longitudes)
    {
        var sorted = longitudes.Order().ToList();
        var edge = sorted[0];
        var widestGap = sorted[0] + FullCircle - sorted[^1];
        for (var i = 1; i < sorted.Count; i++)
        {
            var gap = sorted[i] - sorted[i - 1];
            if (gap > widestGap)
            {
                edge = sorted[i];
                widestGap = gap;
            }
        }

        return edge;
    }
}
