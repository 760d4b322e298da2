namespace Lineweave.Reports.Map;

/// <summary>A quadratic curve.</summary>
internal readonly record struct Curve(Point Start, Point Control, Point End)
{
    public Curve Reversed => new(End, Control, Start);

    public Point At(double t) => (Start * ((1 - t) * (1 - t))) + (Control * (2 * t * (1 - t))) + (End * (t * t));

    public override string ToString() => $"M{Start}Q{Control} {End}";
}

/// <summary>The curve of each link, from the rim of one station to the rim of the next.</summary>
internal static class Tracks
{
    private const int MostSitesForDodging = 400;

    /// <summary>For each line system, its links' curves in its own direction.</summary>
    public static Curve[][] Of(Survey survey, SiteLayout layout)
    {
        var curves = new Dictionary<string, (int From, Curve Curve)>();
        foreach (
            var bundle in survey.Problem.Links.GroupBy(link =>
                (survey.SiteIndex[link.Source], survey.SiteIndex[link.Target]) is var (a, b) && a < b ? (a, b) : (b, a)
            )
        )
        {
            var (from, to, count) = (
                layout.Positions[bundle.Key.Item1],
                layout.Positions[bundle.Key.Item2],
                bundle.Count()
            );

            // Parallel fibres bow apart, and leave the station side by side.
            var (side, dodge, spacing) = (
                (to - from).Unit.Across,
                Dodge(from, to, layout),
                layout.Radius * Math.Min(1.1, 8.0 / count)
            );
            foreach (var (index, link) in bundle.Index())
            {
                var lane = index - ((count - 1) / 2.0);
                var (control, shift) = (
                    ((from + to) / 2) + (side * (dodge + (1.4 * lane * spacing))),
                    side * (lane * layout.Radius * Math.Min(0.75, 1.8 / count))
                );
                curves[link.Id] = (
                    bundle.Key.Item1,
                    new Curve(Rim(from, control, shift), control, Rim(to, control, shift))
                );
            }
        }

        return
        [
            .. survey.Design.LineSystems.Select(line =>
                line.Links.Select(
                        (link, position) =>
                            curves[link] is var (from, curve) && from == survey.SiteIndex[line.Nodes[position]]
                                ? curve
                                : curve.Reversed
                    )
                    .ToArray()
            ),
        ];

        Point Rim(Point centre, Point towards, Point shift) =>
            centre + ((((towards - centre).Unit * layout.Radius) + shift).Unit * layout.Radius);
    }

    /// <summary>How far to bow a link so that it does not seem to call at a station that it only passes.</summary>
    private static double Dodge(Point from, Point to, SiteLayout layout)
    {
        var (along, length, clearance) = ((to - from).Unit, (to - from).Length, 1.7 * layout.Radius);
        var passed =
            layout.Positions.Length > MostSitesForDodging
                ? []
                : layout
                    .Positions.Select(site =>
                        (T: (site - from).Dot(along) / length, Off: (site - from).Dot(along.Across))
                    )
                    .Where(site => site.T is > 0.02 and < 0.98 && Math.Abs(site.Off) < 4 * clearance)
                    .ToList();
        double[] bows = [0, 1, -1, 2, -2, 3, -3, 4.5, -4.5];
        return bows.Select(bow => bow * clearance)
            .MinBy(bow =>
                passed.Sum(site => Math.Max(0, clearance - Math.Abs(site.Off - (2 * site.T * (1 - site.T) * bow))))
            );
    }
}
