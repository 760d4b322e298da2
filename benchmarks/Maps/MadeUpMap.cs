using System.Text.Json;
using Lineweave.Core;

namespace Lineweave.Benchmarks.Maps;

/// <summary>
/// A route map of any size. Its sites are a jittered grid. One cable winds through each whole row, so it must be cut at
/// every site, and short ones join the rows.
/// </summary>
internal sealed class MadeUpMap
{
    private const double SpacingDegrees = 0.3;
    private const double SouthernLatitude = 42;
    private const int DegreeDecimals = 6;

    /// <summary>How far a site may lie from its grid point, and a cable from the straight line, in spacings.</summary>
    private const double Jitter = 0.3;
    private const double Winding = 0.05;

    /// <summary>How far each point of a cable is moved at random, in degrees.</summary>
    private const double Tremor = 0.001;

    private readonly Random random = new(1);
    private readonly List<Waypoint> sites = [];
    private readonly List<List<Waypoint>> cables = [];

    /// <summary>The cables get at least the given number of points, and at most one more for each link.</summary>
    public MadeUpMap(int siteCount, int pointCount)
    {
        var side = (int)Math.Ceiling(Math.Sqrt(siteCount));
        for (var site = 0; site < siteCount; site++)
        {
            var east = (site % side) + (Jitter * random.NextDouble());
            var north = (site / side) + (Jitter * random.NextDouble());
            sites.Add(Rounded(SpacingDegrees * east, SouthernLatitude + (SpacingDegrees * north)));
        }

        var rows = Enumerable.Range(0, siteCount).Chunk(side).Where(row => row.Length > 1);
        var rungs = Enumerable.Range(0, siteCount - side).Where(site => site % 2 == 0);
        List<int[]> routes = [.. rows, .. rungs.Select(site => new[] { site, site + side })];
        LinkCount = routes.Sum(route => route.Length - 1);
        var pointsOfLink = (int)Math.Ceiling((double)pointCount / LinkCount);
        foreach (var route in routes)
        {
            var links = route.Zip(route.Skip(1), (from, to) => Wind(sites[from], sites[to], pointsOfLink));
            cables.Add([.. links.SelectMany(points => points), sites[route[^1]]]);
        }
    }

    public int SiteCount => sites.Count;

    public int LinkCount { get; }

    public int PointCount => cables.Sum(cable => cable.Count);

    public void WriteKml(string path)
    {
        using var kml = File.CreateText(path);
        kml.WriteLine("""<kml xmlns="http://www.opengis.net/kml/2.2"><Document>""");
        foreach (var (number, site) in sites.Index())
        {
            kml.WriteLine($"<Placemark><name>S{number}</name><Point>{Coordinates([site])}</Point></Placemark>");
        }

        foreach (var cable in cables)
        {
            kml.WriteLine($"<Placemark><LineString>{Coordinates(cable)}</LineString></Placemark>");
        }

        kml.WriteLine("</Document></kml>");
    }

    public void WriteGeoJson(string path)
    {
        var points = sites.Select((site, number) => Feature("Point", Pair(site), $"S{number}"));
        var lines = cables.Select(cable => Feature("LineString", cable.Select(Pair), name: null));
        using var file = File.Create(path);
        JsonSerializer.Serialize(file, new { type = "FeatureCollection", features = points.Concat(lines) });
    }

    private static string Coordinates(List<Waypoint> points)
    {
        var positions = points.Select(point => $"{point.Longitude},{point.Latitude},0");
        return $"<coordinates>{string.Join(' ', positions)}</coordinates>";
    }

    private static double[] Pair(Waypoint point) => [point.Longitude, point.Latitude];

    private static object Feature(string type, object coordinates, string? name) =>
        new
        {
            type = "Feature",
            properties = new { name },
            geometry = new { type, coordinates },
        };

    private static Waypoint Rounded(double longitude, double latitude) =>
        new(Math.Round(longitude, DegreeDecimals), Math.Round(latitude, DegreeDecimals));

    /// <summary>From one site up to, but not including, the next.</summary>
    private IEnumerable<Waypoint> Wind(Waypoint from, Waypoint to, int count)
    {
        var bends = random.Next(2, 7);
        for (var i = 0; i < count; i++)
        {
            var share = (double)i / count;
            var swing = Winding * SpacingDegrees * Math.Sin(bends * Math.PI * share);
            var longitude = double.Lerp(from.Longitude, to.Longitude, share) + swing + (Tremor * random.NextDouble());
            var latitude = double.Lerp(from.Latitude, to.Latitude, share) + swing + (Tremor * random.NextDouble());
            yield return Rounded(longitude, latitude);
        }
    }
}
