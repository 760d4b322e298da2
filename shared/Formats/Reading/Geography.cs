namespace Lineweave.Formats.Reading;

/// <summary>Tells real coordinates from drawing positions, and estimates lengths from real ones only.</summary>
internal static class Geography
{
    /// <summary>The ratio of fibre length to great circle in DARPA's CORONET.</summary>
    public const double UsualRouteFactor = 1.2;

    private const double EarthRadiusKm = 6371.0088;

    public static List<Node> Nodes(
        IReadOnlyList<KeyValuePair<string, Site>> sites,
        bool statesLengths,
        Findings findings
    )
    {
        var positions = sites.Select(site => site.Value.Position).OfType<Position>().ToList();
        var offGlobe = positions.Count(at => !at.IsDrawn && (Math.Abs(at.X) > 180 || Math.Abs(at.Y) > 90));
        findings.Note(
            offGlobe,
            "site",
            $"Took all coordinates as drawing positions, because of {{0}} off the globe.{(statesLengths ? " Check that the stated lengths are real." : "")}"
        );

        // Several programs write 0, 0 for a position that they do not know.
        var unknown = positions.Count(IsOrigin) is > 1 and var count ? count : 0;
        findings.Note(unknown, "site", "Ignored the position 0, 0 of {0}.");
        return
        [
            .. sites.Select(site =>
                site.Value.Position is not { } at || (unknown > 0 && IsOrigin(at)) ? new Node(site.Key)
                : at.IsDrawn || offGlobe > 0 ? new Node(site.Key, X: at.X, Y: at.Y)
                : new Node(site.Key, at.Y, at.X)
            ),
        ];

        static bool IsOrigin(Position at) => at is { X: 0, Y: 0 };
    }

    public static IReadOnlyList<Link> WithEstimates(ProblemSpec spec, double? routeFactor, Findings findings)
    {
        var missing = spec.Links.Count(link => link.LengthKm is null);
        if (missing == 0)
        {
            return spec.Links;
        }

        var placed = spec
            .Nodes.Where(node => node is { Latitude: >= -90 and <= 90, Longitude: >= -180 and <= 180 })
            .DistinctBy(node => node.Id)
            .ToDictionary(node => node.Id);
        var factor = routeFactor ?? UsualRouteFactor;
        var links = spec
            .Links.Select(link =>
                link.LengthKm is null
                && placed.TryGetValue(link.Source, out var from)
                && placed.TryGetValue(link.Target, out var to)
                    ? link with
                    {
                        LengthKm = Math.Round(factor * GreatCircleKm(from, to), 3),
                    }
                    : link
            )
            .ToList();
        var left = links.Count(link => link.LengthKm is null);
        findings.Note(
            missing - left,
            "link",
            $"Estimated the lengths of {{0}} as {factor} times the great circle. --route-factor changes that."
        );
        findings.Note(left < links.Count ? left : 0, "link", "Left {0} without a length, for lack of coordinates.");
        return links;
    }

    private static double GreatCircleKm(Node from, Node to)
    {
        var (north, south) = (
            double.DegreesToRadians(from.Latitude!.Value),
            double.DegreesToRadians(to.Latitude!.Value)
        );
        var across = double.DegreesToRadians(to.Longitude!.Value - from.Longitude!.Value);
        var haversine =
            Math.Pow(Math.Sin((north - south) / 2), 2)
            + (Math.Cos(north) * Math.Cos(south) * Math.Pow(Math.Sin(across / 2), 2));
        return 2 * EarthRadiusKm * Math.Asin(Math.Min(1, Math.Sqrt(haversine)));
    }
}
