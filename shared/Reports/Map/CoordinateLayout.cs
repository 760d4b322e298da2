namespace Lineweave.Reports.Map;

/// <summary>Places nodes by their latitudes and longitudes, or else by their x and y.</summary>
internal static class CoordinateLayout
{
    /// <summary>How often each node without coordinates moves to the middle of its neighbours.</summary>
    private const int SettlingRounds = 100;

    /// <summary>How far below the rest the stray nodes go, as a share of the network's diagonal.</summary>
    private const double StrayRowGap = 0.06;

    /// <summary>Null unless most nodes have a latitude and a longitude, and not all the same.</summary>
    public static Point[]? OnGlobe(IReadOnlyList<Node> nodes, Projection projection, int[][] neighbours)
    {
        var points = nodes.Select(Projected).ToArray();
        return IsEnough(points) ? Completed(points, neighbours) : null;

        Point? Projected(Node node) => Projection.PlaceOf(node) is { } place ? projection.Of(place) : null;
    }

    /// <summary>Null unless most nodes have an x and a y, and not all the same.</summary>
    public static Point[]? InDrawing(IReadOnlyList<Node> nodes, int[][] neighbours)
    {
        var points = nodes.Select(Planar).ToArray();
        return IsEnough(points) ? Completed(points, neighbours) : null;
    }

    private static bool IsEnough(Point?[] points)
    {
        var known = points.OfType<Point>().ToList();
        return 2 * known.Count > points.Length && known.Distinct().Count() > 1;
    }

    private static Point? Planar(Node node) => node is { X: { } x, Y: { } y } ? new Point(x, -y) : null;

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
