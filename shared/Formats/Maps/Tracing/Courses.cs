using NetTopologySuite.Geometries;
using NetTopologySuite.Simplify;

namespace Lineweave.Formats.Maps.Tracing;

/// <summary>Thins a line to what a report needs, by Douglas and Peucker's method. No length depends on it.</summary>
internal static class Courses
{
    public const int MostPointsOfLink = 100;

    /// <summary>How far a course may stray from the line, unless it then has too many points.</summary>
    private const double ToleranceKm = 0.1;

    /// <summary>The links of a large network share these, so that the problem stays small.</summary>
    private const int MostPointsOfNetwork = 100_000;

    /// <summary>The method may recurse once for each point, so a longer line is sampled first.</summary>
    private const int MostPointsSimplified = 1_000;

    /// <summary>About a metre.</summary>
    private const int DegreeDecimals = 5;

    private const int PointsOfStraightLine = 2;
    private const double KmPerDegree = Spot.EarthRadiusKm * Math.PI / 180;

    /// <summary>With its two ends. Empty for a straight line, which the sites already give.</summary>
    public static IReadOnlyList<Waypoint> Of(IReadOnlyList<Waypoint> line, int linkCount)
    {
        if (line.Count <= PointsOfStraightLine)
        {
            return [];
        }

        var mostPoints = Math.Clamp(MostPointsOfNetwork / linkCount, PointsOfStraightLine + 1, MostPointsOfLink);
        var widestDegreeKm = KmPerDegree * line.Max(point => Math.Cos(double.DegreesToRadians(point.Latitude)));
        var whole = Flattened(Sampled(line), widestDegreeKm);
        var toleranceKm = ToleranceKm;
        var course = DouglasPeuckerSimplifier.Simplify(whole, toleranceKm);
        while (course.NumPoints > mostPoints)
        {
            toleranceKm *= 2;
            course = DouglasPeuckerSimplifier.Simplify(course, toleranceKm);
        }

        if (course.NumPoints <= PointsOfStraightLine)
        {
            return [];
        }

        return Array.ConvertAll(course.Coordinates, point => Unflattened(point, widestDegreeKm));
    }

    private static List<Waypoint> Sampled(IReadOnlyList<Waypoint> line)
    {
        var step = 1 + (line.Count / MostPointsSimplified);
        return [.. line.SkipLast(1).Where((_, number) => number % step == 0), line[^1]];
    }

    /// <summary>In kilometres east and north, running on past the antimeridian.</summary>
    private static LineString Flattened(List<Waypoint> line, double degreeKm)
    {
        var flat = new Coordinate[line.Count];
        var longitude = line[0].Longitude;
        for (var i = 0; i < line.Count; i++)
        {
            longitude += Spot.Wrapped(line[i].Longitude - longitude);
            flat[i] = new Coordinate(longitude * degreeKm, line[i].Latitude * KmPerDegree);
        }

        return new LineString(flat);
    }

    private static Waypoint Unflattened(Coordinate point, double degreeKm)
    {
        var longitude = Spot.Wrapped(point.X / degreeKm);
        var latitude = point.Y / KmPerDegree;
        return new Waypoint(Math.Round(longitude, DegreeDecimals), Math.Round(latitude, DegreeDecimals));
    }
}
