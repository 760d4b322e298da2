using NetTopologySuite.Geometries;
using NetTopologySuite.Simplify;

namespace Lineweave.Reports.Map;

/// <summary>Straight steps through two points or more.</summary>
internal sealed class Polyline : ITrack
{
    /// <summary>Douglas-Peucker may recurse once for each point, so it gets a long line in pieces.</summary>
    private const int StepsSimplifiedAtOnce = 500;

    /// <summary>At a sharp bend, a shifted corner moves at most this many times the shift.</summary>
    private const double MitreLimit = 2;

    /// <summary>Rounding takes at most this share from each end of a step.</summary>
    private const double CornerShare = 0.25;

    private readonly Point[] points;

    /// <summary>Along the line, from its start to each point.</summary>
    private readonly double[] distances;

    public Polyline(IEnumerable<Point> through)
    {
        points = [.. through];
        distances = new double[points.Length];
        for (var i = 1; i < points.Length; i++)
        {
            distances[i] = distances[i - 1] + (points[i] - points[i - 1]).Length;
        }
    }

    public IReadOnlyList<Point> Points => points;

    public Point Start => points[0];

    public Point End => points[^1];

    public Point AfterStart => points[1];

    public Point BeforeEnd => points[^2];

    public double Length => distances[^1];

    public ITrack Reversed => new Polyline(Enumerable.Reverse(points));

    public string Path => $"M{Start}L{string.Join(' ', points.Skip(1))}";

    public Point At(double t)
    {
        var distance = t * Length;
        var found = Array.BinarySearch(distances, distance);
        if (found >= 0)
        {
            return points[found];
        }

        var next = Math.Clamp(~found, 1, points.Length - 1);
        var direction = (points[next] - points[next - 1]).Unit;
        return points[next - 1] + (direction * (distance - distances[next - 1]));
    }

    /// <summary>Without the points that make less difference than the tolerance.</summary>
    public Polyline Simplified(double tolerance)
    {
        List<Point> kept = [Start];
        for (var first = 0; first < points.Length - 1; first += StepsSimplifiedAtOnce)
        {
            var last = Math.Min(first + StepsSimplifiedAtOnce, points.Length - 1);
            var piece = Array.ConvertAll(points[first..(last + 1)], point => new Coordinate(point.X, point.Y));
            var simple = DouglasPeuckerLineSimplifier.Simplify(piece, tolerance);
            kept.AddRange(simple.Skip(1).Select(point => new Point(point.X, point.Y)));
        }

        return new Polyline(kept);
    }

    /// <summary>With its corners cut off, as in Chaikin's method, but never by more than a distance.</summary>
    public Polyline Rounded(double mostCut)
    {
        List<Point> rounded = [Start];
        foreach (var (from, to) in points.Zip(points.Skip(1)))
        {
            var step = to - from;
            var cut = step.Unit * Math.Min(mostCut, step.Length * CornerShare);
            rounded.Add(from + cut);
            rounded.Add(to - cut);
        }

        return new Polyline([.. rounded, End]);
    }

    /// <summary>Bent to run between other ends. Each point moves most like the end that it is nearer to.</summary>
    public Polyline PulledTo(Point start, Point end)
    {
        if (Length == 0)
        {
            return new Polyline([start, end]);
        }

        return new Polyline(points.Select((point, i) => point + PullAt(distances[i] / Length)));

        Point PullAt(double t) => ((start - Start) * (1 - t)) + ((end - End) * t);
    }

    /// <summary>Shorter at each end by this share of its length, which is less than a half.</summary>
    public Polyline Trimmed(double share)
    {
        var cut = share * Length;
        var inner = points.Where((_, i) => distances[i] > cut && distances[i] < Length - cut);
        return new Polyline([At(share), .. inner, At(1 - share)]);
    }

    /// <summary>The line that runs beside this one, at a distance to its right.</summary>
    public Polyline Shifted(double distance) => new(points.Select((point, i) => point + (SidewaysAt(i) * distance)));

    /// <summary>The step from a point that leads one pixel away from both of its stretches.</summary>
    private Point SidewaysAt(int index)
    {
        var before = Math.Max(index - 1, 0);
        var after = Math.Min(index, points.Length - 2);
        var arriving = (points[before + 1] - points[before]).Unit;
        var leaving = (points[after + 1] - points[after]).Unit;
        var between = (arriving + leaving).Unit;
        return between.Across / Math.Max(between.Dot(arriving), 1 / MitreLimit);
    }
}
