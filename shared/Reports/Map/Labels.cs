namespace Lineweave.Reports.Map;

/// <summary>
/// Places the most important labels first, and leaves each of the others for the first zoom at which it has room.
/// </summary>
internal sealed class Labels
{
    /// <summary>Each level doubles the zoom. A label with no room at the last one is left out.</summary>
    private const int Levels = 6;

    /// <summary>From this many sites, not all labels will fit.</summary>
    private const int SitesOfCrowdedMap = 150;

    /// <summary>On a crowded map, this many badges go before the sites' names.</summary>
    private const int EarlyBadges = 30;

    // A line gets a badge every few links, and less often as the map grows.
    private const int LeastLinksPerBadge = 8;
    private const int SitesPerLinkBetweenBadges = 12;

    /// <summary>A badge tries this many of its links, the longest first.</summary>
    private const int LinksTriedPerBadge = 3;

    /// <summary>Tracks are sampled as dots of ink this far apart, to tell how much track a name would cover.</summary>
    private const double InkSpacing = 5;

    /// <summary>Divided by the number of sites, this limits the dots on one link.</summary>
    private const double InkBudget = 100_000;

    /// <summary>The dots on all tracks together, where a few links have thousands of fibre pairs.</summary>
    private const double MostInk = 400_000;

    /// <summary>Half the side of the square that labels keep out of at a station, in station radii.</summary>
    private const double StationHalfSide = 0.85;

    // The grids' cells, in pixels.
    private const double InkCellSize = 16;
    private const double LabelCellSize = 48;

    /// <summary>A crowded map reads better with fewer labels and this much air round each.</summary>
    private static readonly Point CrowdedAir = new(12, 8);

    /// <summary>How far along a link a badge may sit, the best first.</summary>
    private static readonly double[] BadgeSpots = [0.5, 0.35, 0.65];

    /// <summary>Where a name may go, the best first: right, left, above, below, and then the corners.</summary>
    private static readonly Point[] Sides =
    [
        new(1, 0),
        new(-1, 0),
        new(0, -1),
        new(0, 1),
        new(1, -1),
        new(1, 1),
        new(-1, -1),
        new(-1, 1),
    ];

    private readonly SiteLayout layout;
    private readonly List<Label> placed = [];
    private readonly Grid<bool> ink = new(InkCellSize);

    private Labels(SiteLayout layout, ITrack[][] tracks)
    {
        this.layout = layout;
        var curves = tracks.SelectMany(line => line).ToList();
        var mostSteps = Math.Max(1, Math.Min(InkBudget / layout.Positions.Length, MostInk / curves.Count));
        foreach (var curve in curves)
        {
            var steps = (int)Math.Clamp(curve.Length / InkSpacing, 1, mostSteps);
            for (var step = 0; step <= steps; step++)
            {
                var dot = curve.At((double)step / steps);
                ink.Add(Box.Around(dot, halfWidth: 1, halfHeight: 1), true);
            }
        }
    }

    private bool IsCrowded => layout.Positions.Length >= SitesOfCrowdedMap;

    public static List<Label> Of(Survey survey, SiteLayout layout, ITrack[][] tracks)
    {
        var labels = new Labels(layout, tracks);
        var names = ChoicesForNames(survey, layout);
        var badges = ChoicesForBadges(survey, layout, tracks).ToList();

        // Where not all will fit, the names of the longest lines matter more than those of small sites.
        var early = labels.IsCrowded ? EarlyBadges : 0;
        List<Label[]> waiting = [.. badges.Take(early), .. names, .. badges.Skip(early)];
        for (var level = 0; level < Levels; level++)
        {
            waiting = labels.Place(waiting, level);
        }

        return labels.placed;
    }

    /// <summary>For each site, the busiest first, the places that its name could take.</summary>
    private static IEnumerable<Label[]> ChoicesForNames(Survey survey, SiteLayout layout)
    {
        var busiestFirst = survey
            .Materials.Sites.Index()
            .OrderByDescending(site => site.Item.Equipment.Regenerators + site.Item.Equipment.Transponders);
        foreach (var (index, site) in busiestFirst)
        {
            var station = layout.Positions[index];
            yield return Array.ConvertAll(Sides, side => Label.Name(site.Node, station, side, layout.Radius));
        }
    }

    /// <summary>For each badge, the places that it could take.</summary>
    private static IEnumerable<Label[]> ChoicesForBadges(Survey survey, SiteLayout layout, ITrack[][] tracks)
    {
        var linksPerBadge = Math.Max(LeastLinksPerBadge, layout.Positions.Length / SitesPerLinkBetweenBadges);
        foreach (var (line, curves) in tracks.Index())
        {
            var name = survey.Design.LineSystems[line].Id;
            foreach (var part in curves.Chunk(linksPerBadge))
            {
                var longest = part.OrderByDescending(curve => curve.Length).Take(LinksTriedPerBadge);
                var spots = longest.SelectMany(curve => BadgeSpots.Select(curve.At));
                yield return [.. spots.Select(spot => Label.Badge(name, spot, line))];
            }
        }
    }

    /// <summary>
    /// Gives each label the free place that covers the least track, and returns those that have none.
    /// </summary>
    private List<Label[]> Place(List<Label[]> waiting, int level)
    {
        var zoom = 1 << level;
        var stations = StationsAt(zoom);
        var taken = new Grid<bool>(LabelCellSize);
        foreach (var label in placed)
        {
            taken.Add(Spaced(label.BoxAt(zoom)), true);
        }

        var stillWaiting = new List<Label[]>();
        foreach (var choices in waiting)
        {
            var best = choices.Where(IsFree).MinBy(label => TrackCovered(label, zoom));
            if (best is null)
            {
                stillWaiting.Add(choices);
                continue;
            }

            placed.Add(best with { Level = level });
            taken.Add(Spaced(best.BoxAt(zoom)), true);
        }

        return stillWaiting;

        bool IsFree(Label label)
        {
            var box = label.BoxAt(zoom);
            if (level == 0 && !IsOnPage(box))
            {
                return false;
            }

            return !stations.Within(box).Any() && !taken.Within(Spaced(box)).Any();
        }
    }

    private Grid<bool> StationsAt(int zoom)
    {
        var stations = new Grid<bool>(LabelCellSize);
        var halfSide = StationHalfSide * layout.Radius * zoom;
        foreach (var position in layout.Positions)
        {
            stations.Add(Box.Around(position * zoom, halfSide, halfSide), true);
        }

        return stations;
    }

    /// <summary>In dots of ink. A badge belongs on its track, so it counts none.</summary>
    private int TrackCovered(Label label, int zoom)
    {
        if (label.IsBadge)
        {
            return 0;
        }

        var box = label.BoxAt(zoom);
        var onMap = new Box(box.Low / zoom, box.High / zoom);
        return ink.Within(onMap).Count();
    }

    private Box Spaced(Box box) => IsCrowded ? new Box(box.Low - CrowdedAir, box.High + CrowdedAir) : box;

    private bool IsOnPage(Box box) =>
        box.Low.X >= 0 && box.Low.Y >= 0 && box.High.X <= layout.Size.X && box.High.Y <= layout.Size.Y;
}
