using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Lineweave.Reports.Map;

/// <summary>Draws a design as a metro map. The report's script finds lines, links and sites by their data attributes.</summary>
internal sealed class SvgMap
{
    private const double KeyHeight = 34;
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    private readonly Survey survey;
    private readonly SiteLayout layout;
    private readonly Curve[][] tracks;

    public SvgMap(Survey survey)
    {
        (this.survey, layout) = (survey, new SiteLayout(survey));
        tracks = Tracks.Of(survey, layout);
    }

    private double Stroke => Math.Clamp(1.7, 0.42 * layout.Radius, 0.7 * layout.Radius);

    /// <summary>The key to the symbols, as a drawing of its own.</summary>
    public static XElement Key() =>
        Tag(
            "svg",
            ("class", "key"),
            ("width", 620),
            ("height", KeyHeight),
            ("role", "img"),
            (
                "aria-label",
                "A line through a circle is an OADM, a bar is an end terminal, a square is a site with regenerators, and a dotted link is unused."
            ),
            Tag("circle", ("class", "site"), ("cx", 34), ("cy", 17), ("r", 9)),
            Sample("M16 17H52"),
            Word(58, "through an OADM"),
            Tag("circle", ("class", "site"), ("cx", 206), ("cy", 17), ("r", 9)),
            Sample("M178 17H194M194 12V22"),
            Word(222, "end terminal"),
            Tag("rect", ("class", "site regenerating"), ("x", 322), ("y", 8), ("width", 18), ("height", 18), ("rx", 3)),
            Word(348, "O-E-O conversions"),
            Sample("M484 17H514", ("stroke-dasharray", "0.1 7")),
            Word(522, "unused link")
        );

    /// <summary>A file of its own, with the key below the map.</summary>
    public void Write(Stream output)
    {
        var (map, key) = (Draw(KeyHeight), Key());
        key.Add(Attribute(("x", (layout.Size.X - 620) / 2)), Attribute(("y", layout.Size.Y)));
        map.AddFirst(
            Tag("title", PlainText.Of(survey.Problem.Name)),
            Tag("style", Resources.Text("map.css")),
            Tag("rect", ("width", "100%"), ("height", "100%"), ("fill", "#fff"))
        );
        map.Add(Attribute(("width", layout.Size.X)), Attribute(("height", layout.Size.Y + KeyHeight)), key);
        map.Descendants().Where(part => part.Attribute("data-level") is { Value: not "0" }).Remove();
        using var xml = XmlWriter.Create(
            output,
            new XmlWriterSettings { Encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false) }
        );
        map.WriteTo(xml);
    }

    public XElement Draw(double below = 0) =>
        Tag(
            "svg",
            ("class", "map"),
            ("viewBox", $"0 0 {layout.Size + new Point(0, below)}"),
            ("data-stroke", Stroke),
            Tag(
                "g",
                ("class", "sites"),
                ("stroke-width", 0.14 * layout.Radius),
                survey.Materials.Sites.Select(Station)
            ),
            Tag("g", ("class", "lines"), ("stroke-width", Stroke), survey.Design.LineSystems.Select(Line).Reverse()),
            Tag(
                "g",
                ("class", "labels"),
                ("font-size", Labels.FontSize),
                Labels.Of(survey, layout, tracks).Select(Caption)
            )
        );

    private static XElement Sample(string path, params object[] more) =>
        Tag(
            "path",
            [("d", path), ("stroke", Palette.ColourOf(0)), ("stroke-width", 4), ("stroke-linecap", "round"), .. more]
        );

    private static XElement Word(double x, string text) => Tag("text", ("x", x), ("y", 21), text);

    private static XElement Caption(Label label)
    {
        var size = Labels.BoxOf(label, 1).Size;
        return Tag(
            "g",
            ("class", label.Line is null ? "name" : "badge"),
            ("data-level", label.Level),
            ("transform", $"translate({label.Anchor})"),
            label.Line is { } line
                ? Tag(
                    "g",
                    ("data-line", line),
                    Tag(
                        "rect",
                        ("x", -size.X / 2),
                        ("y", -size.Y / 2),
                        ("width", size.X),
                        ("height", size.Y),
                        ("rx", size.Y / 2),
                        ("fill", Palette.ColourOf(line))
                    ),
                    Tag("text", ("y", 3.4), label.Text)
                )
                // Anchored on the station's side, so that a narrower font leaves no gap there.
                : Tag(
                    "text",
                    ("x", Math.Sign(label.Offset.X)),
                    ("y", label.Offset.Y + 4.2),
                    (
                        "text-anchor",
                        label.Offset.X switch
                        {
                            > 0 => "start",
                            < 0 => "end",
                            _ => "middle",
                        }
                    ),
                    label.Text
                )
        );
    }

    private static XElement Tag(string name, params object?[] parts) =>
        new(
            Svg + name,
            parts.Select(part =>
                part is System.Runtime.CompilerServices.ITuple pair ? Attribute(((string)pair[0]!, pair[1]!)) : part
            )
        );

    private static XAttribute Attribute((string Name, object Value) pair) =>
        new(
            pair.Name,
            pair.Value is double number ? number.ToString("0.##", CultureInfo.InvariantCulture) : pair.Value
        );

    private XElement Station(SiteEquipment site, int index)
    {
        var (at, half, title) = (layout.Positions[index], 0.95 * layout.Radius, Tag("title", PlainText.Of(site.Node)));
        return site.Equipment.Regenerators > 0
            ? Tag(
                "rect",
                ("class", "site regenerating"),
                ("data-site", index),
                ("x", at.X - half),
                ("y", at.Y - half),
                ("width", 2 * half),
                ("height", 2 * half),
                ("rx", 0.3 * half),
                title
            )
            : Tag(
                "circle",
                ("class", "site"),
                ("data-site", index),
                ("cx", at.X),
                ("cy", at.Y),
                ("r", layout.Radius),
                title
            );
    }

    private XElement Line(LineSystem line, int number)
    {
        var curves = tracks[number];
        var joins = curves
            .Zip(curves.Skip(1), (before, after) => (before, after))
            .Select((turn, position) => Join(turn.before, turn.after, line.Nodes[position + 1]))
            .ToList();
        return Tag(
            "g",
            ("class", "line"),
            ("data-line", number),
            ("stroke", Palette.ColourOf(number)),
            Tag("title", PlainText.Of(line.Id)),
            Tag("path", ("class", "casing"), ("stroke-width", 1.6 * Stroke), ("d", string.Concat(curves))),
            curves.Select(
                (curve, position) =>
                    Tag(
                        "path",
                        ("class", "link"),
                        ("data-link", PlainText.Of(line.Links[position])),
                        ("d", $"{curve}"),
                        survey.Loads[number][position] == 0
                            ? ("stroke-dasharray", $"{new Point(0.1, 1.8 * Stroke)}")
                            : null
                    )
            ),
            joins.Select(join => Tag("path", ("class", "join"), ("d", join))),
            Tag("path", ("class", "terminal"), ("d", Terminal(curves[0]) + Terminal(curves[^1].Reversed)))
        );
    }

    /// <summary>Carries a line through a station without a kink at either rim.</summary>
    private string Join(Curve before, Curve after, string site)
    {
        var (centre, reach) = (layout.Positions[survey.SiteIndex[site]], 0.75 * layout.Radius);
        var (inward, outward) = ((before.End - before.Control).Unit, (after.Start - after.Control).Unit);
        return inward.Dot(centre - before.End) > 0 && outward.Dot(centre - after.Start) > 0
            ? $"M{before.End}C{before.End + (inward * reach)} {after.Start + (outward * reach)} {after.Start}"
            : $"{new Curve(before.End, centre, after.Start)}";
    }

    private string Terminal(Curve leaving)
    {
        var outward = (leaving.Control - leaving.Start).Unit;
        var (middle, across) = (
            leaving.Start + (outward * (0.2 * layout.Radius)),
            outward.Across * (0.62 * layout.Radius)
        );
        return $"M{middle + across}L{middle - across}";
    }
}
