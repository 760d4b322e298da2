namespace Lineweave.Formats.Reading;

/// <summary>Tells real coordinates from drawing positions, and estimates lengths from real ones only.</summary>
internal static class Geography
{
    /// <summary>The ratio of fibre length to great circle in DARPA's CORONET.</summary>
    public const double UsualRouteFactor = 1.2;

    public const double MostLatitude = 90;
    public const double MostLongitude = 180;

    private const double EarthRadiusKm = 6371.0088;

    /// <summary>An estimate is rounded to the metre.</summary>
    private const int KmDecimals = 3;

    public static List<Node> Nodes(
        IReadOnlyList<KeyValuePair<string, Site>> sites,
        bool statesLengths,
        Findings findings
    )
    {
        var positions = sites.Select(site => site.Value.Position).OfType<Position>().ToList();
        var offGlobe = positions.Count(IsOffGlobe);
        var advice = statesLengths ? " Check that the stated lengths are real." : "";
        findings.Note(
            offGlobe,
            "site",
            $"Took all coordinates as drawing positions, because of {{0}} off the globe.{advice}"
        );

        // Several programs write 0, 0 for a position that they do not know.
        var atOrigin = positions.Count(IsOrigin);
        var originMeansUnknown = atOrigin > 1;
        if (originMeansUnknown)
        {
            findings.Note(atOrigin, "site", "Ignored the position 0, 0 of {0}.");
        }

        return [.. sites.Select(site => NodeAt(site.Key, site.Value.Position))];

        Node NodeAt(string id, Position? position)
        {
            if (position is not { } at || (originMeansUnknown && IsOrigin(at)))
            {
                return new Node(id);
            }

            if (at.IsDrawn || offGlobe > 0)
            {
                return new Node(id, X: at.X, Y: at.Y);
            }

            return new Node(id, Latitude: at.Y, Longitude: at.X);
        }
    }

    public static IReadOnlyList<Link> WithEstimates(ProblemSpec spec, double? routeFactor, Findings findings)
    {
        var placed = spec
            .Nodes.Where(IsOnGlobe)
            .DistinctBy(node => node.Id)
            .ToDictionary(node => node.Id, node => new Position(node.Longitude!.Value, node.Latitude!.Value));
        PositionChecks.Note(spec.Links, placed, findings);
        var missing = spec.Links.Count(link => link.LengthKm is null);
        if (missing == 0)
        {
            return spec.Links;
        }

        var factor = routeFactor ?? UsualRouteFactor;
        var links = spec.Links.Select(link => WithEstimate(link, placed, factor)).ToList();
        var left = links.Count(link => link.LengthKm is null);
        findings.Note(
            missing - left,
            "link",
            $"Estimated the lengths of {{0}} as {factor} times the great circle. --route-factor changes that."
        );
        if (left < links.Count)
        {
            findings.Note(left, "link", "Left {0} without a length, for lack of coordinates.");
        }

        return links;
    }

    private static Link WithEstimate(Link link, Dictionary<string, Position> placed, double factor)
    {
        if (link.LengthKm is not null)
        {
            return link;
        }

        if (!placed.TryGetValue(link.Source, out var from) || !placed.TryGetValue(link.Target, out var to))
        {
            return link;
        }

        var km = factor * GreatCircleKm(from, to);
        return link with { LengthKm = Math.Round(km, KmDecimals) };
    }

    private static bool IsOrigin(Position at) => at is { X: 0, Y: 0 };

    private static bool IsOffGlobe(Position at) =>
        !at.IsDrawn && (Math.Abs(at.X) > MostLongitude || Math.Abs(at.Y) > MostLatitude);

    private static bool IsOnGlobe(Node node) =>
        node.Latitude is >= -MostLatitude and <= MostLatitude
        && node.Longitude is >= -MostLongitude and <= MostLongitude;

    /// <summary>By the haversine formula.</summary>
    public static double GreatCircleKm(Position from, Position to)
    {
        var fromLatitude = double.DegreesToRadians(from.Y);
        var toLatitude = double.DegreesToRadians(to.Y);
        var longitudeGap = double.DegreesToRadians(to.X - from.X);
        var northSouth = Haversine(fromLatitude - toLatitude);
        var eastWest = Math.Cos(fromLatitude) * Math.Cos(toLatitude) * Haversine(longitudeGap);
        var halfChord = Math.Min(1, Math.Sqrt(northSouth + eastWest));
        return 2 * EarthRadiusKm * Math.Asin(halfChord);
    }

    private static double Haversine(double angle) => Math.Pow(Math.Sin(angle / 2), 2);
}
