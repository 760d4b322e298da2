namespace Lineweave.Reports.Map;

/// <summary>
/// Places the sites on the page: by their coordinates if most have some, and otherwise by the network's shape. On the
/// globe, the links' courses go with them.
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

    /// <summary>How far a drawn course may stray from the real one, in pixels.</summary>
    private const double CourseTolerance = 0.15;

    /// <summary>Room for the names of the outermost sites.</summary>
    private static readonly Point Margin = new(75, 36);

    private readonly Dictionary<string, Polyline> courses = [];

    public SiteLayout(Survey survey)
    {
        var nodes = survey.Problem.Nodes;
        var neighbours = NeighboursIn(survey);
        var projection = Projection.For(survey.Problem);
        var onGlobe = projection is null ? null : CoordinateLayout.OnGlobe(nodes, projection, neighbours);
        var shape = onGlobe ?? CoordinateLayout.InDrawing(nodes, neighbours);
        shape ??= RingLayout.Of(neighbours) ?? StressLayout.Of(neighbours);
        var ways = onGlobe is null ? [] : WaysOfLinks(survey, projection!);
        var waypoints = ways.SelectMany(way => way.Points).ToList();

        var extent = Box.Of([.. shape, .. waypoints]);
        var pageShare = ways.Count > 0 ? 1 : Math.Min(1, LeastPageShare + (nodes.Count / SitesPerPage));
        var extentInPages = Math.Max(extent.Size.X / MostWidth, extent.Size.Y / MostHeight);
        var scale = pageShare / Math.Max(extentInPages, LeastExtent);
        var fitted = Array.ConvertAll(shape, Fitted);

        var usualRadius = Math.Clamp(RadiusScale / Math.Sqrt(nodes.Count), LeastRadius, MostRadius);
        Radius = onGlobe is null ? usualRadius : Spacing.RadiusThatKeepsPlaces(fitted, usualRadius);
        var positions = Spacing.Separated(fitted, Radius);

        var box = Box.Of([.. positions, .. waypoints.Select(Fitted)]);
        var withMargins = box.Size + (Margin * 2);
        Size = new Point(Math.Max(withMargins.X, MapKey.WidthFor(survey) + RoomBesideKey), withMargins.Y);
        var corner = (Size - box.Size) / 2;
        Positions = Array.ConvertAll(positions, OnPage);
        Ground = onGlobe is null ? null : new Ground(projection!, scale, Origin: OnPage(Fitted(default)));
        foreach (var (link, points) in ways)
        {
            var course = new Polyline(points.Select(Fitted).Select(OnPage)).Simplified(CourseTolerance);
            var source = Positions[survey.SiteIndex[link.Source]];
            var target = Positions[survey.SiteIndex[link.Target]];
            courses[link.Id] = course.PulledTo(source, target);
        }

        Point Fitted(Point point) => (point - extent.Low) * scale;

        Point OnPage(Point point) => point - box.Low + corner;
    }

    public Point[] Positions { get; }

    public Point Size { get; }

    /// <summary>The radius of a station.</summary>
    public double Radius { get; }

    /// <summary>Null unless the sites are placed by their latitudes and longitudes.</summary>
    public Ground? Ground { get; }

    /// <summary>From the centre of its source's station to that of its target's. Null if it is not known.</summary>
    public Polyline? CourseOf(Link link) => courses.GetValueOrDefault(link.Id);

    private static List<(Link Link, Point[] Points)> WaysOfLinks(Survey survey, Projection projection)
    {
        var ways = new List<(Link, Point[])>();
        foreach (var link in survey.Problem.Links.Where(link => link.Course.Count > 0))
        {
            var source = PlaceOf(link.Source) ?? link.Course[0];
            var target = PlaceOf(link.Target) ?? link.Course[^1];
            if (projection.Of([source, .. link.Course, target]) is { } points)
            {
                ways.Add((link, points));
            }
        }

        return ways;

        Waypoint? PlaceOf(string site) => Projection.PlaceOf(survey.Problem.Nodes[survey.SiteIndex[site]]);
    }

    private static int[][] NeighboursIn(Survey survey)
    {
        var forwards = survey
            .Problem.Links.Select(link => (From: survey.SiteIndex[link.Source], To: survey.SiteIndex[link.Target]))
            .ToList();
        var backwards = forwards.Select(step => (From: step.To, To: step.From));
        var bySite = forwards.Union(backwards).ToLookup(step => step.From, step => step.To);
        return [.. Enumerable.Range(0, survey.Problem.Nodes.Count).Select(site => bySite[site].ToArray())];
    }
}
