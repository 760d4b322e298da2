namespace Lineweave.Reports.Map;

/// <summary>Places nodes by their latitudes and longitudes, or else by their x and y.</summary>
internal static class CoordinateLayout
{
    private const double FullCircle = 360;

    /// <summary>Keeps a network near a pole from being squeezed into a line.</summary>
    private const double LeastNarrowing = 0.1;

    /// <summary>How often each node without coordinates moves to the middle of its neighbours.</summary>
    private const int SettlingRounds = 100;

    /// <summary>How far below the rest the stray nodes go, as a share of the network's diagonal.</summary>
    private const double StrayRowGap = 0.06;

    /// <summary>Null unless most nodes have coordinates of one kind, and not all the same.</summary>
    public static Point[]? Of(IReadOnlyList<Node> nodes, int[][] neighbours)
    {
        var geographic = Projected(nodes);
        if (IsEnough(geographic))
        {
            return Completed(geographic, neighbours);
        }

        var planar = nodes.Select(Planar).ToArray();
        return IsEnough(planar) ? Completed(planar, neighbours) : null;
    }

    private static bool IsEnough(Point?[] points)
    {
        var known = points.OfType<Point>().ToList();
        return 2 * known.Count > points.Length && known.Distinct().Count() > 1;
    }

    private static Point? Planar(Node node) => node is { X: { } x, Y: { } y } ? new Point(x, -y) : null;

    /// <summary>Equirectangular about the middle latitude, and cut at the widest gap between longitudes.</summary>
    private static Point?[] Projected(IReadOnlyList<Node> nodes)
    {
        var placed = nodes.Where(node => node is { Latitude: not null, Longitude: not null }).ToList();
        if (placed.Count == 0)
        {
            return new Point?[nodes.Count];
        }

        var west = WesternEdge(placed.Select(node => node.Longitude!.Value));
        var middleLatitude = placed.Average(node => node.Latitude!.Value);
        var narrowing = Math.Max(LeastNarrowing, Math.Cos(double.DegreesToRadians(middleLatitude)));
        return [.. nodes.Select(Project)];

        Point? Project(Node node)
        {
            if (node is not { Latitude: { } latitude, Longitude: { } longitude })
            {
                return null;
            }

            var degreesEast = (longitude - west + FullCircle) % FullCircle;
            return new Point(degreesEast * narrowing, -latitude);
        }
    }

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

    /// <summary>
    /// A node without coordinates settles among its neighbours. A stray, which no placed node leads to, goes in a row
    /// below the rest.
    /// </summary>
    private static Point[] Completed(Point?[] known, int[][] neighbours)
    {
        var points = known.ToArray();
        var free = Enumerable.Range(0, known.Length).Where(node => known[node] is null).ToList();
        for (var round = 0; round < SettlingRounds; round++)
        {
            foreach (var node in free)
            {
                var near = neighbours[node].Select(other => points[other]).OfType<Point>().ToList();
                points[node] = near.Count > 0 ? Point.Mean(near) : null;
            }
        }

        var box = Box.Of([.. known.OfType<Point>()]);
        var rowY = box.High.Y + (StrayRowGap * box.Size.Length);
        var strays = free.FindAll(node => points[node] is null);
        foreach (var (index, node) in strays.Index())
        {
            var fromLeft = box.Size.X * (index + 1) / (strays.Count + 1);
            points[node] = new Point(box.Low.X + fromLeft, rowY);
        }

        return Array.ConvertAll(points, point => point!.Value);
    }
}
