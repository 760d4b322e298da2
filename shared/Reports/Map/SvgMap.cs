using System.Text;
using System.Xml;
using System.Xml.Linq;
using static Lineweave.Reports.Map.Svg;

namespace Lineweave.Reports.Map;

/// <summary>
/// Draws a design as a metro map. The report's script finds lines, links and sites by their data attributes.
/// </summary>
internal sealed class SvgMap
{
    // A track is this many pixels wide, as far as that stays within these shares of a station's radius.
    private const double PreferredStroke = 1.7;
    private const double LeastStrokeShare = 0.42;
    private const double MostStrokeShare = 0.7;

    /// <summary>The width of the border that sets a track off from those it crosses, in track widths.</summary>
    private const double CasingWidth = 1.6;

    // An unused link is dotted: its dashes are so short that only their round caps show. The gap is in track widths.
    private const double DotLength = 0.1;
    private const double DotGap = 1.8;

    /// <summary>In track widths.</summary>
    private const double DarkLinkWidth = 0.5;

    // The parts of a station, in station radii.
    private const double RimWidth = 0.14;
    private const double SquareHalfSide = 0.95;
    private const double JoinHandleLength = 0.75;
    private const double TerminalGap = 0.2;
    private const double TerminalHalfLength = 0.62;

    /// <summary>The radius of a square's corners, as a share of half its side.</summary>
    private const double SquareRounding = 0.3;

    // From the middle of a label's text down to its baseline, in pixels.
    private const double NameBaseline = 4.2;
    private const double BadgeBaseline = 3.4;

    private readonly Survey survey;
    private readonly SiteLayout layout;
    private readonly Tracks tracks;

    public SvgMap(Survey survey)
    {
        this.survey = survey;
        layout = new SiteLayout(survey);
        tracks = new Tracks(survey, layout);
    }

    private double Stroke =>
        Math.Clamp(PreferredStroke, LeastStrokeShare * layout.Radius, MostStrokeShare * layout.Radius);

    /// <summary>A file of its own, with the key below the map.</summary>
    public void Write(Stream output)
    {
        var key = MapKey.Draw(survey);
        key.Add(Attribute("x", (layout.Size.X - MapKey.WidthFor(survey)) / 2), Attribute("y", layout.Size.Y));

        var map = Draw(roomBelow: MapKey.Height);
        map.AddFirst(
            Tag("title", PlainText.Of(survey.Problem.Name)),
            Tag("style", Resources.Text("map.css")),
            Tag("rect", ("width", "100%"), ("height", "100%"), ("fill", "#fff"))
        );
        map.Add(Attribute("width", layout.Size.X), Attribute("height", layout.Size.Y + MapKey.Height), key);

        // Only the report's script brings out the labels of the closer zooms.
        map.Descendants().Where(part => part.Attribute("data-level") is { Value: not "0" }).Remove();

        var settings = new XmlWriterSettings { Encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false) };
        using var xml = XmlWriter.Create(output, settings);
        map.WriteTo(xml);
    }

    public XElement Draw(double roomBelow = 0)
    {
        var size = layout.Size + new Point(0, roomBelow);
        var stations = survey.Materials.Sites.Select(Station);
        var linesFromBottomToTop = survey.Design.LineSystems.Select(Line).Reverse();
        var captions = Labels.Of(survey, layout, tracks.OfLines).Select(Caption);
        return Tag(
            "svg",
            ("class", "map"),
            ("viewBox", $"0 0 {size}"),
            ("data-stroke", Stroke),
            DarkLinks(),
            Tag("g", ("class", "sites"), ("stroke-width", RimWidth * layout.Radius), stations),
            Tag("g", ("class", "lines"), ("stroke-width", Stroke), linesFromBottomToTop),
            Tag("g", ("class", "labels"), ("font-size", Label.FontSize), captions)
        );
    }

    private static XElement Caption(Label label) =>
        Tag(
            "g",
            ("class", label.IsBadge ? "badge" : "name"),
            ("data-level", label.Level),
            ("transform", $"translate({label.Anchor})"),
            label.Line is { } line ? Badge(label, line) : Name(label)
        );

    private static XElement Badge(Label label, int line)
    {
        var size = label.BoxAt(zoom: 1).Size;
        var pill = Tag(
            "rect",
            ("x", -size.X / 2),
            ("y", -size.Y / 2),
            ("width", size.X),
            ("height", size.Y),
            ("rx", size.Y / 2),
            ("fill", Palette.ColourOf(line))
        );
        return Tag("g", ("data-line", line), pill, Tag("text", ("y", BadgeBaseline), label.Text));
    }

    /// <summary>Anchored on the station's side, so that a narrower font leaves no gap there.</summary>
    private static XElement Name(Label label)
    {
        var anchor = label.Offset.X switch
        {
            > 0 => "start",
            < 0 => "end",
            _ => "middle",
        };
        return Tag(
            "text",
            ("x", Math.Sign(label.Offset.X) * Label.NamePadding),
            ("y", label.Offset.Y + NameBaseline),
            ("text-anchor", anchor),
            label.Text
        );
    }

    private XElement? DarkLinks()
    {
        var dark = survey.Problem.Links.Index().Where(link => survey.Lighting.PairsOn(link.Item) == 0).ToList();
        if (dark.Count == 0)
        {
            return null;
        }

        var paths = dark.Select(link => DarkLink(link.Item, link.Index));
        return Tag("g", ("fill", "none"), ("stroke", Palette.Dark), ("stroke-width", DarkLinkWidth * Stroke), paths);
    }

    private XElement DarkLink(Link link, int index) =>
        Tag(
            "path",
            ("class", "link dark"),
            ("data-link", PlainText.Of(link.Id)),
            ("data-dark", index),
            ("d", tracks.OfDark(link).ToString()),
            Tag("title", PlainText.Of($"{link.Id} (dark)"))
        );

    private XElement Station(SiteEquipment site, int index)
    {
        var centre = layout.Positions[index];
        var title = Tag("title", PlainText.Of(site.Node));
        if (site.Equipment.Regenerators > 0)
        {
            var halfSide = SquareHalfSide * layout.Radius;
            return Tag(
                "rect",
                ("class", "site regenerating"),
                ("data-site", index),
                ("x", centre.X - halfSide),
                ("y", centre.Y - halfSide),
                ("width", 2 * halfSide),
                ("height", 2 * halfSide),
                ("rx", SquareRounding * halfSide),
                title
            );
        }

        return Tag(
            "circle",
            ("class", "site"),
            ("data-site", index),
            ("cx", centre.X),
            ("cy", centre.Y),
            ("r", layout.Radius),
            title
        );
    }

    private XElement Line(LineSystem line, int number)
    {
        var curves = tracks.OfLines[number];
        var loads = survey.Loads[number];
        var links = curves.Select((curve, position) => Link(line.Links[position], curve, loads[position]));
        var joins = Enumerable
            .Range(1, curves.Length - 1)
            .Select(position => JoinPath(curves[position - 1], curves[position], line.Nodes[position]));
        var terminals = TerminalPath(curves[0]) + TerminalPath(curves[^1].Reversed);
        return Tag(
            "g",
            ("class", "line"),
            ("data-line", number),
            ("stroke", Palette.ColourOf(number)),
            Tag("title", PlainText.Of(line.Id)),
            Tag("path", ("class", "casing"), ("stroke-width", CasingWidth * Stroke), ("d", string.Concat(curves))),
            links,
            joins.Select(join => Tag("path", ("class", "join"), ("d", join))),
            Tag("path", ("class", "terminal"), ("d", terminals))
        );
    }

    private XElement Link(string id, Curve curve, long load)
    {
        var path = Tag("path", ("class", "link"), ("data-link", PlainText.Of(id)), ("d", curve.ToString()));
        if (load == 0)
        {
            var dots = FormattableString.Invariant($"{DotLength} {DotGap * Stroke:0.##}");
            path.Add(Attribute("stroke-dasharray", dots));
        }

        return path;
    }

    /// <summary>Carries a line through a station without a kink at either rim.</summary>
    private string JoinPath(Curve before, Curve after, string site)
    {
        var centre = layout.Positions[survey.SiteIndex[site]];

        // The direction in which each curve would run on, past its rim.
        var pastEntry = (before.End - before.Control).Unit;
        var pastExit = (after.Start - after.Control).Unit;
        var bothRunInwards = pastEntry.Dot(centre - before.End) > 0 && pastExit.Dot(centre - after.Start) > 0;
        if (!bothRunInwards)
        {
            return new Curve(before.End, centre, after.Start).ToString();
        }

        var handleLength = JoinHandleLength * layout.Radius;
        var entryHandle = before.End + (pastEntry * handleLength);
        var exitHandle = after.Start + (pastExit * handleLength);
        return $"M{before.End}C{entryHandle} {exitHandle} {after.Start}";
    }

    /// <summary>A bar across the start of a curve.</summary>
    private string TerminalPath(Curve leaving)
    {
        var outward = (leaving.Control - leaving.Start).Unit;
        var middle = leaving.Start + (outward * (TerminalGap * layout.Radius));
        var halfBar = outward.Across * (TerminalHalfLength * layout.Radius);
        return $"M{middle + halfBar}L{middle - halfBar}";
    }
}
