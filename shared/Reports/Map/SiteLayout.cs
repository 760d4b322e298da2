namespace Lineweave.Reports.Map;

/// <summary>Places the sites on the page: by their coordinates if most have some, and otherwise by the network's shape.</summary>
internal sealed class SiteLayout
{
    private const double MostWidth = 1_000;
    private const double MostHeight = 700;
    private const double GoldenAngle = 2.399963;

    private static readonly Point Margin = new(75, 36);

    public SiteLayout(Survey survey)
    {
        var nodes = survey.Problem.Nodes;
        var ends = survey
            .Problem.Links.Select(link => (survey.SiteIndex[link.Source], survey.SiteIndex[link.Target]))
            .ToList();
        var byEnd = ends.Concat(ends.Select(end => (end.Item2, end.Item1)))
            .Distinct()
            .ToLookup(end => end.Item1, end => end.Item2);
        int[][] neighbours = [.. Enumerable.Range(0, nodes.Count).Select(node => byEnd[node].ToArray())];

        Point?[][] given =
        [
            Projected(nodes),
            [.. nodes.Select(node => node is { X: { } x, Y: { } y } ? new Point(x, -y) : (Point?)null)],
        ];
        var known = given.FirstOrDefault(points =>
            2 * points.Count(point => point is not null) > nodes.Count
            && points.Distinct().Count(point => point is not null) > 1
        );
        var positions = Fit(
            known is null ? RingLayout.Of(neighbours) ?? StressLayout.Of(neighbours) : Completed(known, neighbours)
        );

        // Stations shrink as the page fills.
        Radius = Math.Clamp(70 / Math.Sqrt(nodes.Count), 1.2, 11);
        Separate(positions, 3.4 * Radius);
        var box = Box.Of(positions);
        Size = new Point(Math.Max(box.Size.X + (2 * Margin.X), 640), box.Size.Y + (2 * Margin.Y));
        Positions = Array.ConvertAll(positions, point => point - box.Low + ((Size - box.Size) / 2));
    }

    public Point[] Positions { get; }

    public Point Size { get; }

    public double Radius { get; }

    /// <summary>Equirectangular about the middle latitude, and cut at the widest gap between longitudes.</summary>
    private static Point?[] Projected(IReadOnlyList<Node> nodes)
    {
        var placed = nodes.Where(node => node is { Latitude: not null, Longitude: not null }).ToList();
        var longitudes = placed.Select(node => node.Longitude!.Value).Order().ToList();
        var west = longitudes
            .Select(
                (longitude, i) =>
                    (longitude, Gap: i == 0 ? longitude + 360 - longitudes[^1] : longitude - longitudes[i - 1])
            )
            .DefaultIfEmpty()
            .MaxBy(next => next.Gap)
            .longitude;
        var narrowing = Math.Max(0.1, Math.Cos(double.DegreesToRadians(placed.Average(node => node.Latitude) ?? 0)));
        return
        [
            .. nodes.Select(node =>
                node is { Latitude: { } north, Longitude: { } east }
                    ? new Point((east - west + 360) % 360 * narrowing, -north)
                    : (Point?)null
            ),
        ];
    }

    /// <summary>A site without coordinates settles among its neighbours. One that no placed site leads to goes below the rest.</summary>
    private static Point[] Completed(Point?[] known, int[][] neighbours)
    {
        var (points, box) = (known.ToArray(), Box.Of([.. known.OfType<Point>()]));
        var free = Enumerable.Range(0, known.Length).Where(node => known[node] is null).ToList();
        for (var round = 0; round < 100; round++)
        {
            foreach (var node in free)
            {
                points[node] = neighbours[node].Select(other => points[other]).OfType<Point>().ToList()
                    is { Count: > 0 } near
                    ? Point.Mean(near)
                    : null;
            }
        }

        var (lost, below) = (points.Count(point => point is null), 0);
        return Array.ConvertAll(points, point =>
            point ?? new Point(box.Low.X + (box.Size.X * ++below / (lost + 1)), box.High.Y + (0.06 * box.Size.Length))
        );
    }

    private static Point[] Fit(Point[] points)
    {
        var box = Box.Of(points);

        // A handful of sites does not need the whole page.
        var scale =
            Math.Min(1, 0.3 + (points.Length / 30.0))
            / Math.Max(Math.Max(box.Size.X / MostWidth, box.Size.Y / MostHeight), 1e-300);
        return Array.ConvertAll(points, point => (point - box.Low) * scale);
    }

    /// <summary>Pushes apart the sites that would touch, as a metro map spreads its centre.</summary>
    private static void Separate(Point[] points, double gap)
    {
        foreach (
            var together in Enumerable
                .Range(0, points.Length)
                .GroupBy(i => (Math.Round(points[i].X / gap * 4), Math.Round(points[i].Y / gap * 4)))
                .ToList()
        )
        {
            foreach (var (turn, i) in together.Index())
            {
                points[i] += Point.AtAngle(turn * GoldenAngle) * (0.6 * gap * Math.Sqrt(turn));
            }
        }

        for (var (round, isCrowded) = (0, true); round < 60 && isCrowded; round++)
        {
            (var earlier, isCrowded) = (new Grid<int>(2 * gap), false);
            for (var i = 0; i < points.Length; i++)
            {
                foreach (
                    var other in earlier
                        .Within(Box.Around(points[i], gap, gap))
                        .Where(other => (points[i] - points[other]).Length < 0.98 * gap)
                )
                {
                    var push = (points[i] - points[other]).Unit * ((gap - (points[i] - points[other]).Length) / 2);
                    (points[i], points[other], isCrowded) = (points[i] + push, points[other] - push, true);
                }

                earlier.Add(Box.Around(points[i], 0, 0), i);
            }
        }
    }
}
