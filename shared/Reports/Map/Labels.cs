namespace Lineweave.Reports.Map;

/// <summary>A site's name, or with <paramref name="Line"/> a line system's badge.</summary>
/// <param name="Text">Cut short if it is long.</param>
/// <param name="Anchor">A place on the map.</param>
/// <param name="Offset">From there to the middle of the text, in pixels that do not zoom.</param>
/// <param name="Level">It shows from a zoom of 2 to this power.</param>
/// <param name="Line">The line system's number.</param>
internal sealed record Label(string Text, Point Anchor, Point Offset, int Level, int? Line);

/// <summary>Places the most important labels first, and leaves each of the others for the first zoom at which it has room.</summary>
internal sealed class Labels
{
    public const double FontSize = 12;
    private const int Levels = 6;
    private const int LongestText = 24;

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
    private readonly Grid<bool> ink = new(16);

    private Labels(SiteLayout layout, Curve[][] tracks)
    {
        this.layout = layout;
        foreach (var curve in tracks.SelectMany(line => line))
        {
            var steps = (int)Math.Clamp((curve.End - curve.Start).Length / 5, 1, 100_000.0 / layout.Positions.Length);
            for (var step = 0; step <= steps; step++)
            {
                ink.Add(Box.Around(curve.At((double)step / steps), 1, 1), true);
            }
        }
    }

    private bool IsCrowded => layout.Positions.Length >= 150;

    public static List<Label> Of(Survey survey, SiteLayout layout, Curve[][] tracks)
    {
        var labels = new Labels(layout, tracks);
        var sites = survey
            .Materials.Sites.Index()
            .OrderByDescending(site => site.Item.Equipment.Regenerators + site.Item.Equipment.Transponders)
            .Select(site =>
                Sides
                    .Select(side =>
                        Beside(Shortened(site.Item.Node), layout.Positions[site.Index], side, layout.Radius)
                    )
                    .ToArray()
            );

        // A long line gets a badge every few links.
        var badges = tracks
            .SelectMany(
                (line, number) =>
                    line.Chunk(Math.Max(8, layout.Positions.Length / 12))
                        .Select(part =>
                            part.OrderByDescending(curve => (curve.End - curve.Start).Length)
                                .Take(3)
                                .SelectMany(curve =>
                                    ((double[])[0.5, 0.35, 0.65]).Select(t => new Label(
                                        Shortened(survey.Design.LineSystems[number].Id),
                                        curve.At(t),
                                        default,
                                        0,
                                        number
                                    ))
                                )
                                .ToArray()
                        )
            )
            .ToList();

        // Where not all will fit, the names of the longest lines matter more than those of small sites.
        var early = labels.IsCrowded ? 30 : 0;
        List<Label[]> waiting = [.. badges.Take(early), .. sites, .. badges.Skip(early)];
        for (var level = 0; level < Levels; level++)
        {
            waiting = labels.Place(waiting, level);
        }

        return labels.placed;
    }

    /// <summary>An estimate that is generous for the usual sans-serif fonts.</summary>
    public static double WidthOf(string text) =>
        FontSize
        * text.Sum(letter =>
            letter switch
            {
                >= '\u2E80' => 1.05,
                'm' or 'w' or 'M' or 'W' => 0.92,
                'i' or 'l' or 'j' or 't' or 'f' or 'r' or 'I' or ' ' or '.' => 0.36,
                >= 'a' and <= 'z' => 0.6,
                _ => 0.68,
            }
        );

    public static Box BoxOf(Label label, double zoom) =>
        label.Line is null
            ? Box.Around((label.Anchor * zoom) + label.Offset, (WidthOf(label.Text) / 2) + 1, FontSize * 0.58)
            : Box.Around(label.Anchor * zoom, (WidthOf(label.Text) * 0.4) + 5, FontSize * 0.62);

    private static Label Beside(string text, Point site, Point side, double radius) =>
        new(
            text,
            site + (side.Unit * (1.25 * radius)),
            new Point(side.X * ((WidthOf(text) / 2) + 1), side.Y * FontSize * 0.6),
            0,
            null
        );

    private static string Shortened(string name) =>
        PlainText.Of(name) is var text && text.EnumerateRunes().Count() > LongestText
            ? $"{string.Concat(text.EnumerateRunes().Take(LongestText - 1))}…"
            : text;

    /// <summary>Gives each label the free place that covers the least track, and returns those that have none.</summary>
    private List<Label[]> Place(List<Label[]> waiting, int level)
    {
        var (zoom, stations, taken, left) = (1 << level, new Grid<bool>(48), new Grid<bool>(48), new List<Label[]>());
        Array.ForEach(layout.Positions, site =>
            stations.Add(Box.Around(site * zoom, 0.85 * layout.Radius * zoom, 0.85 * layout.Radius * zoom), true)
        );
        placed.ForEach(label => taken.Add(Spaced(BoxOf(label, zoom)), true));
        foreach (var choices in waiting)
        {
            var free = choices.Where(label =>
                BoxOf(label, zoom) is var box
                && (level > 0 || IsOnPage(box))
                && !stations.Within(box).Any()
                && !taken.Within(Spaced(box)).Any()
            );
            if (
                free.MinBy(label =>
                    label.Line is null && BoxOf(label, zoom) is var box
                        ? ink.Within(new Box(box.Low / zoom, box.High / zoom)).Count()
                        : 0
                ) is
                { } best
            )
            {
                placed.Add(best with { Level = level });
                taken.Add(Spaced(BoxOf(best, zoom)), true);
            }
            else
            {
                left.Add(choices);
            }
        }

        return left;
    }

    /// <summary>A crowded map reads better with fewer labels and more air.</summary>
    private Box Spaced(Box box) => !IsCrowded ? box : new(box.Low - new Point(12, 8), box.High + new Point(12, 8));

    private bool IsOnPage(Box box) => box.Low is { X: >= 0, Y: >= 0 } && layout.Size - box.High is { X: >= 0, Y: >= 0 };
}
