using System.Text.Json.Nodes;
using Lineweave.Reports.Map;

namespace Lineweave.Reports;

/// <summary>The geometries of <see cref="GeoJson"/>. Each is null if one of its sites has no coordinates.</summary>
internal static class GeoShapes
{
    private const double Antimeridian = 180;

    public static JsonObject? PointOf(Node site) =>
        Projection.PlaceOf(site) is { } place ? Geometry("Point", Pair(place)) : null;

    public static JsonObject? PointsOf(Node one, Node other) =>
        Projection.PlaceOf(one) is { } first && Projection.PlaceOf(other) is { } second
            ? Geometry("MultiPoint", [Pair(first), Pair(second)])
            : null;

    /// <param name="sites">In their order along the line.</param>
    /// <param name="courses">From each site to the next. An empty one is straight.</param>
    public static JsonObject? LineOf(IReadOnlyList<Node> sites, IEnumerable<IEnumerable<Waypoint>> courses)
    {
        var stops = sites.Select(Projection.PlaceOf).OfType<Waypoint>().ToList();
        if (stops.Count < sites.Count)
        {
            return null;
        }

        List<Waypoint> places = [stops[0]];
        foreach (var (course, stop) in courses.Zip(stops.Skip(1)))
        {
            // A course may or may not include its two sites.
            var previous = places[^1];
            places.AddRange(course.Where(place => place != previous && place != stop));
            places.Add(stop);
        }

        return Through(places);
    }

    /// <summary>A line across the antimeridian is cut there, or maps would draw it the long way round.</summary>
    private static JsonObject Through(List<Waypoint> places)
    {
        List<JsonArray> pieces = [new JsonArray(Pair(places[0]))];
        foreach (var (from, to) in places.Zip(places.Skip(1)))
        {
            if (CrossingBetween(from, to) is { } crossing)
            {
                pieces[^1].Add(Pair(crossing));
                pieces.Add(new JsonArray(Pair(crossing with { Longitude = -crossing.Longitude })));
            }

            pieces[^1].Add(Pair(to));
        }

        return pieces.Count == 1 ? Geometry("LineString", pieces[0]) : Geometry("MultiLineString", [.. pieces]);
    }

    /// <summary>Where a step reaches the antimeridian, if it crosses it.</summary>
    private static Waypoint? CrossingBetween(Waypoint from, Waypoint to)
    {
        var (x1, y1) = from;
        var (x2, y2) = to;
        if (Math.Abs(x2 - x1) is <= Projection.FullCircle / 2 or Projection.FullCircle)
        {
            return null;
        }

        var edge = Math.CopySign(Antimeridian, x1);
        var x2BeyondEdge = x2 + (2 * edge);
        var yAtEdge = y1 + ((y2 - y1) * (edge - x1) / (x2BeyondEdge - x1));
        return new Waypoint(edge, yAtEdge);
    }

    private static JsonArray Pair(Waypoint place) => new(place.Longitude, place.Latitude);

    private static JsonObject Geometry(string type, JsonArray coordinates) =>
        new() { ["type"] = type, ["coordinates"] = coordinates };
}
