namespace Lineweave.Reports.Map;

/// <summary>
/// Places the sites on the page: by their coordinates if most have some, and otherwise by the network's shape.
/// </summary>
internal sealed class SiteLayout
{
    // The network is scaled to fit these, in pixels.
    private const double MostWidth = 1_000;
    private const double MostHeight = 700;

    /// <summary>The page is at least this much wider than its key.</summary>
    private const double RoomBesideKey = 20;

    // A handful of sites does not need the whole page. They get this share of it, and 1/30 more for each site.
    private const double LeastPageShare = 0.3;
    private const double SitesPerPage = 30;

    /// <summary>Saves a network with no extent from a division by zero.</summary>
    private const double LeastExtent = 1e-300;

    // Stations shrink as the page fills: the radius is this scale over the root of their number, within limits.
    private const double RadiusScale = 70;
    private const double LeastRadius = 1.2;
    private const double MostRadius = 11;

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

    /// <summary>Room for the names of the outermost sites.</summary>
    private static readonly Point Margin = new(75, 36);

    public SiteLayout(Survey survey)
    {
        var nodes = survey.Problem.Nodes;
        var neighbours = NeighboursIn(survey);
        var shape = CoordinateLayout.Of(nodes, neighbours) ?? RingLayout.Of(neighbours) ?? StressLayout.Of(neighbours);
        var positions = Fit(shape);

        Radius = Math.Clamp(RadiusScale / Math.Sqrt(nodes.Count), LeastRadius, MostRadius);
        Separate(positions, StationGap * Radius);

        var box = Box.Of(positions);
        var withMargins = box.Size + (Margin * 2);
        Size = new Point(Math.Max(withMargins.X, MapKey.WidthFor(survey) + RoomBesideKey), withMargins.Y);
        var corner = (Size - box.Size) / 2;
        Positions = Array.ConvertAll(positions, point => point - box.Low + corner);
    }

    public Point[] Positions { get; }

    public Point Size { get; }

    /// <summary>The radius of a station.</summary>
    public double Radius { get; }

    private static int[][] NeighboursIn(Survey survey)
    {
        var forwards = survey
            .Problem.Links.Select(link => (From: survey.SiteIndex[link.Source], To: survey.SiteIndex[link.Target]))
            .ToList();
        var backwards = forwards.Select(step => (From: step.To, To: step.From));
        var bySite = forwards.Union(backwards).ToLookup(step => step.From, step => step.To);
        return [.. Enumerable.Range(0, survey.Problem.Nodes.Count).Select(site => bySite[site].ToArray())];
    }

    private static Point[] Fit(Point[] points)
    {
        var box = Box.Of(points);
        var extentInPages = Math.Max(box.Size.X / MostWidth, box.Size.Y / MostHeight);
        var pageShare = Math.Min(1, LeastPageShare + (points.Length / SitesPerPage));
        var scale = pageShare / Math.Max(extentInPages, LeastExtent);
        return Array.ConvertAll(points, point => (point - box.Low) * scale);
    }

    /// <summary>Pushes apart the sites that would touch, as a metro map spreads its centre.</summary>
    private static void Separate(Point[] points, double gap)
    {
        SpreadPiles(points, gap);
        for (var round = 0; round < MostPushingRounds; round++)
        {
            var hasMoved = PushApart(points, gap);
            if (!hasMoved)
            {
                break;
            }
        }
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
