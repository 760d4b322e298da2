namespace Lineweave.Reports.Map;

/// <summary>Keeps stations from covering each other.</summary>
internal static class Spacing
{
    /// <summary>The gap wanted between the centres of two stations, in station radii.</summary>
    private const double StationGap = 3.4;

    /// <summary>Sites count as piled up when they share a cell of a grid with this many cells to the gap.</summary>
    private const double PileCellsPerGap = 4;

    // A pile is spread like a sunflower's seeds: each turns by the golden angle, on a spiral scaled in gaps.
    private const double GoldenAngle = 2.399963;
    private const double SpiralScale = 0.6;

    // Pushing ends when all sites are this share of the gap apart, or after so many rounds.
    private const double AcceptedGapShare = 0.98;
    private const int MostPushingRounds = 60;

    // Over coasts and borders, stations shrink by steps until few are pushed more than so many pixels.
    private const double ShrinkingStep = 0.85;
    private const double MostShareAstray = 0.1;
    private const double AstrayDistance = 12;
    private const double LeastShrunkRadius = 2.2;

    /// <summary>The largest radius, up to the usual one, at which the stations can stay near their places.</summary>
    public static double RadiusThatKeepsPlaces(Point[] places, double usualRadius)
    {
        var radius = usualRadius;
        while (radius * ShrinkingStep >= LeastShrunkRadius)
        {
            var moves = Separated(places, radius).Zip(places, (moved, place) => (moved - place).Length);
            if (moves.Count(distance => distance > AstrayDistance) <= MostShareAstray * places.Length)
            {
                break;
            }

            radius *= ShrinkingStep;
        }

        return radius;
    }

    /// <summary>Pushes apart the sites that would touch, as a metro map spreads its centre.</summary>
    public static Point[] Separated(Point[] places, double radius)
    {
        var points = places.ToArray();
        var gap = StationGap * radius;
        SpreadPiles(points, gap);
        for (var round = 0; round < MostPushingRounds; round++)
        {
            var hasMoved = PushApart(points, gap);
            if (!hasMoved)
            {
                break;
            }
        }

        return points;
    }

    /// <summary>Sites in one place have no direction in which to push each other.</summary>
    private static void SpreadPiles(Point[] points, double gap)
    {
        var piles = Enumerable.Range(0, points.Length).GroupBy(site => CellOf(points[site])).ToList();
        foreach (var pile in piles)
        {
            foreach (var (turn, site) in pile.Index())
            {
                var distance = SpiralScale * gap * Math.Sqrt(turn);
                points[site] += Point.AtAngle(turn * GoldenAngle) * distance;
            }
        }

        Point CellOf(Point point)
        {
            var inCells = point / gap * PileCellsPerGap;
            return new Point(Math.Round(inCells.X), Math.Round(inCells.Y));
        }
    }

    /// <summary>Moves each two sites that are too close away from each other, and says whether any were.</summary>
    private static bool PushApart(Point[] points, double gap)
    {
        var hasMoved = false;
        var earlier = new Grid<int>(cellSize: 2 * gap);
        for (var site = 0; site < points.Length; site++)
        {
            foreach (var other in earlier.Within(Box.Around(points[site], gap, gap)))
            {
                var between = points[site] - points[other];
                if (between.Length < AcceptedGapShare * gap)
                {
                    var push = between.Unit * ((gap - between.Length) / 2);
                    points[site] += push;
                    points[other] -= push;
                    hasMoved = true;
                }
            }

            earlier.Add(new Box(points[site], points[site]), site);
        }

        return hasMoved;
    }
}
