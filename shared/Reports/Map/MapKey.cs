using System.Xml.Linq;
using static Lineweave.Reports.Map.Svg;

namespace Lineweave.Reports.Map;

/// <summary>The key to the map's symbols, as a drawing of its own. Its numbers are places in that drawing.</summary>
internal static class MapKey
{
    public const double Height = 34;

    private const double Width = 620;
    private const double WidthWithDarkLink = 730;
    private const double StationRadius = 9;
    private const double TrackWidth = 4;
    private const double Baseline = 21;

    private const string Description =
        "A line through a circle is an OADM, a bar is an end terminal, a square is a site with regenerators, "
        + "and a dotted link is unused.";

    public static double WidthFor(Survey survey) => HasDarkLinks(survey) ? WidthWithDarkLink : Width;

    public static XElement Draw(Survey survey) =>
        Tag(
            "svg",
            ("class", "key"),
            ("width", WidthFor(survey)),
            ("height", Height),
            ("role", "img"),
            ("aria-label", HasDarkLinks(survey) ? $"{Description} A thin grey link is dark." : Description),
            Circle(centreX: 34),
            Track("M16 17H52"),
            Words(x: 58, "through an OADM"),
            Circle(centreX: 206),
            Track("M178 17H194M194 12V22"),
            Words(x: 222, "end terminal"),
            Square(x: 322),
            Words(x: 348, "O-E-O conversions"),
            Track("M484 17H514", ("stroke-dasharray", "0.1 7")),
            Words(x: 522, "unused link"),
            HasDarkLinks(survey) ? DarkLink() : null
        );

    private static bool HasDarkLinks(Survey survey) => survey.Lighting.LitLinks < survey.Problem.Links.Count;

    private static XElement[] DarkLink() =>
        [
            Tag("path", ("d", "M616 17H646"), ("stroke", Palette.Dark), ("stroke-width", TrackWidth / 2)),
            Words(x: 654, "dark link"),
        ];

    private static XElement Circle(double centreX) =>
        Tag("circle", ("class", "site"), ("cx", centreX), ("cy", Height / 2), ("r", StationRadius));

    private static XElement Square(double x) =>
        Tag(
            "rect",
            ("class", "site regenerating"),
            ("x", x),
            ("y", (Height / 2) - StationRadius),
            ("width", 2 * StationRadius),
            ("height", 2 * StationRadius),
            ("rx", StationRadius / 3)
        );

    private static XElement Track(string path, params object[] more) =>
        Tag(
            "path",
            [
                ("d", path),
                ("stroke", Palette.ColourOf(0)),
                ("stroke-width", TrackWidth),
                ("stroke-linecap", "round"),
                .. more,
            ]
        );

    private static XElement Words(double x, string text) => Tag("text", ("x", x), ("y", Baseline), text);
}
