namespace Lineweave.Reports.Map;

/// <summary>
/// The track of each lit fibre pair and each dark link, from the rim of one station to that of the next.
/// </summary>
internal sealed class Tracks
{
    /// <summary>Dodging compares every link with every site, so a larger map does without.</summary>
    private const int MostSitesForDodging = 400;

    // Parallel fibres bow apart in lanes. The width of one lane and of all together, in station radii.
    private const double MostLaneWidth = 1.1;
    private const double MostBundleWidth = 8;

    /// <summary>A curve goes only part of the way to its control point, so those lie further apart.</summary>
    private const double ControlSpread = 1.4;

    /// <summary>A link's course is compared with this many others between its two sites, at most.</summary>
    private const int MostComparedCorridors = 20;

    /// <summary>How far a link should stay from the centre of a station that it passes, in station radii.</summary>
    private const double Clearance = 1.7;

    /// <summary>A station further than this many clearances from the straight line is not in the way.</summary>
    private const double DodgingRange = 4;

    // Only a station between these shares of the way along a link is passed. That leaves out the link's own two.
    private const double PassingStart = 0.02;
    private const double PassingEnd = 0.98;

    /// <summary>The bows that a link may take, in clearances, the straightest first.</summary>
    private static readonly double[] Bows = [0, 1, -1, 2, -2, 3, -3, 4.5, -4.5];

    private readonly Dictionary<Lane, Placed> tracks = [];

    public Tracks(Survey survey, SiteLayout layout)
    {
        foreach (var bundle in survey.Problem.Links.GroupBy(link => EndsOf(survey, link)))
        {
            var ends = bundle.Key;
            var hasBends = bundle.Any(link => layout.CourseOf(link)?.Points.Count > 2);
            var drawn = hasBends ? AlongCourses(bundle, survey, layout) : Bowed(bundle, survey, layout);
            foreach (var (lane, track) in drawn)
            {
                tracks[lane] = new Placed(ends.From, track);
            }
        }

        OfLines = [.. survey.Design.LineSystems.Select(TracksOf)];

        ITrack[] TracksOf(LineSystem line, int number) =>
            [.. line.Links.Zip(line.Nodes, (link, site) => tracks[new(link, number)].Leaving(survey.SiteIndex[site]))];
    }

    /// <summary>For each line system, its links' tracks in its own direction.</summary>
    public ITrack[][] OfLines { get; }

    public ITrack OfDark(Link link) => tracks[new Lane(link.Id, Line: null)].Track;

    private static IEnumerable<(Lane, ITrack)> Bowed(
        IGrouping<(int From, int To), Link> bundle,
        Survey survey,
        SiteLayout layout
    )
    {
        var (from, to) = bundle.Key;
        var lanes = bundle.SelectMany(link => LanesOf(survey, link)).ToList();
        return lanes.Zip(Parallel(layout.Positions[from], layout.Positions[to], lanes.Count, layout));
    }

    /// <summary>Links that take the same course share a corridor. One whose course is unknown runs straight.</summary>
    private static IEnumerable<(Lane, ITrack)> AlongCourses(
        IGrouping<(int From, int To), Link> bundle,
        Survey survey,
        SiteLayout layout
    )
    {
        var (from, to) = bundle.Key;
        var lanesIn = new OrderedDictionary<Corridor, List<Lane>>();
        foreach (var link in bundle)
        {
            var course = CourseOf(link);
            var corridor = lanesIn.Keys.Take(MostComparedCorridors).FirstOrDefault(known => known.Holds(course));
            corridor ??= new Corridor(course, layout.Radius);
            lanesIn.TryAdd(corridor, []);
            lanesIn[corridor].AddRange(LanesOf(survey, link));
        }

        return lanesIn.SelectMany(entry => entry.Value.Zip(entry.Key.Lanes(entry.Value.Count)));

        Polyline CourseOf(Link link)
        {
            if (layout.CourseOf(link) is not { } course)
            {
                return new Polyline([layout.Positions[from], layout.Positions[to]]);
            }

            return survey.SiteIndex[link.Source] == from ? course : new Polyline(course.Points.Reverse());
        }
    }

    private static IEnumerable<Lane> LanesOf(Survey survey, Link link)
    {
        var lit = survey.PlacesOf(link.Id).Select(place => new Lane(link.Id, place.Line));
        return lit.DefaultIfEmpty(new Lane(link.Id, Line: null));
    }

    /// <summary>The lower site first, so that parallel links have the same ends.</summary>
    private static (int From, int To) EndsOf(Survey survey, Link link)
    {
        var source = survey.SiteIndex[link.Source];
        var target = survey.SiteIndex[link.Target];
        return (Math.Min(source, target), Math.Max(source, target));
    }

    /// <summary>Parallel fibres bow apart, and leave the station side by side.</summary>
    private static IEnumerable<ITrack> Parallel(Point from, Point to, int count, SiteLayout layout)
    {
        var radius = layout.Radius;
        var middle = (from + to) / 2;
        var side = (to - from).Unit.Across;
        var dodge = Dodge(from, to, layout);
        var laneWidth = radius * Math.Min(MostLaneWidth, MostBundleWidth / count);
        for (var index = 0; index < count; index++)
        {
            var lane = index - ((count - 1) / 2.0);
            var bow = dodge + (ControlSpread * lane * laneWidth);
            var control = middle + (side * bow);
            var shift = side * Rim.ShiftOf(lane, count, radius);
            yield return new Curve(
                Rim.Exit(from, control, shift, radius),
                control,
                Rim.Exit(to, control, shift, radius)
            );
        }
    }

    /// <summary>How far to bow a link so that it does not seem to call at a station that it only passes.</summary>
    private static double Dodge(Point from, Point to, SiteLayout layout)
    {
        if (layout.Positions.Length > MostSitesForDodging)
        {
            return 0;
        }

        var direction = (to - from).Unit;
        var length = (to - from).Length;
        var clearance = Clearance * layout.Radius;
        var passed = layout
            .Positions.Select(site => site - from)
            .Select(offset => new Bystander(offset.Dot(direction) / length, offset.Dot(direction.Across)))
            .Where(site => site.Along is > PassingStart and < PassingEnd)
            .Where(site => Math.Abs(site.Aside) < DodgingRange * clearance)
            .ToList();
        return Bows.Select(bow => bow * clearance).MinBy(bow => passed.Sum(site => Intrusion(site, bow)));

        double Intrusion(Bystander site, double bow)
        {
            var curveAside = Curve.ControlWeight(site.Along) * bow;
            var distance = Math.Abs(site.Aside - curveAside);
            return Math.Max(0, clearance - distance);
        }
    }

    /// <summary>A line system's way over a link, or with no line a dark link.</summary>
    private readonly record struct Lane(string Link, int? Line);

    /// <summary>A lane's track, and the site at which that starts.</summary>
    private readonly record struct Placed(int Start, ITrack Track)
    {
        public ITrack Leaving(int site) => site == Start ? Track : Track.Reversed;
    }

    /// <summary>A station seen from a link: its share of the way along, and its distance to one side.</summary>
    private readonly record struct Bystander(double Along, double Aside);
}
