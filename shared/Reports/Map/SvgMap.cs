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

    // From the middle of a label's text down to its baseline, in pixels.
    private const double NameBaseline = 4.2;
    private const double BadgeBaseline = 3.4;

    // The report's backdrop fills any window between these shapes, as width over height, with a share to spare.
    private const double WidestWindow = 2.2;
    private const double NarrowestWindow = 0.8;
    private const double SpareBackdrop = 0.2;

    /// <summary>From the end of the credit to the map's lower right corner.</summary>
    private static readonly Point CreditInset = new(6, 6);

    private readonly Survey survey;
    private readonly SiteLayout layout;
    private readonly Tracks tracks;
    private readonly Stations stations;

    public SvgMap(Survey survey)
    {
        this.survey = survey;
        layout = new SiteLayout(survey);
        tracks = new Tracks(survey, layout);
        stations = new Stations(survey, layout);
    }

    /// <summary>What the backdrop calls for, in the map's corner. Empty if there is none.</summary>
    public string Credit
    {
        get
        {
            if (!Backdrop.Suits(layout.Ground))
            {
                return "";
            }

            var hasGuesses = survey.Problem.Nodes.Any(stations.IsGuessed);
            return hasGuesses ? $"Dashed sites have no coordinates. {Backdrop.Credit}" : Backdrop.Credit;
        }
    }

    private double Stroke =>
        Math.Clamp(PreferredStroke, LeastStrokeShare * layout.Radius, MostStrokeShare * layout.Radius);

    /// <summary>A file of its own, with the key below the map.</summary>
    public void Write(Stream output)
    {
        var key = MapKey.Draw(survey);
        key.Add(Attribute("x", (layout.Size.X - MapKey.WidthFor(survey)) / 2), Attribute("y", layout.Size.Y));

        var map = Draw(new Box(default, layout.Size), roomBelow: MapKey.Height);
        map.AddFirst(
            Tag("title", PlainText.Of(survey.Problem.Name)),
            Tag("style", Resources.Text("map.css")),
            Tag("rect", ("width", "100%"), ("height", "100%"), ("fill", "#fff"))
        );
        map.Add(Attribute("width", layout.Size.X), Attribute("height", layout.Size.Y + MapKey.Height), key);
        if (Credit.Length > 0)
        {
            var corner = layout.Size - CreditInset;
            map.Add(Tag("text", ("class", "credit"), ("x", corner.X), ("y", corner.Y), Credit));
        }

        // Only the report's script brings out the labels of the closer zooms.
        map.Descendants().Where(part => part.Attribute("data-level") is { Value: not "0" }).Remove();

        var settings = new XmlWriterSettings { Encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false) };
        using var xml = XmlWriter.Create(output, settings);
        map.WriteTo(xml);
    }

    /// <summary>For the report, whose window has another shape than the map and can be panned.</summary>
    public XElement Draw()
    {
        var half = layout.Size / 2;
        var window = new Point(Math.Max(half.X, half.Y * WidestWindow), Math.Max(half.Y, half.X / NarrowestWindow));
        var reach = window * (1 + SpareBackdrop);
        return Draw(Box.Around(half, reach.X, reach.Y), roomBelow: 0);
    }

    private XElement Draw(Box backdropArea, double roomBelow)
    {
        var size = layout.Size + new Point(0, roomBelow);
        var sites = survey.Materials.Sites.Select(stations.Draw);
        var linesFromBottomToTop = survey.Design.LineSystems.Select(Line).Reverse();
        var captions = Labels.Of(survey, layout, tracks.OfLines).Select(Caption);
        return Tag(
            "svg",
            ("class", "map"),
            ("viewBox", $"0 0 {size}"),
            ("data-stroke", Stroke),
            Backdrop.Suits(layout.Ground) ? new Backdrop(layout.Ground, backdropArea).Draw() : null,
            DarkLinks(),
            Tag("g", ("class", "sites"), ("stroke-width", stations.RimStroke), sites),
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
        return Tag("g", ("class", "unlit"), ("stroke", Palette.Dark), ("stroke-width", DarkLinkWidth * Stroke), paths);
    }

    private XElement DarkLink(Link link, int index) =>
        Tag(
            "path",
            ("class", "link dark"),
            ("data-link", PlainText.Of(link.Id)),
            ("data-dark", index),
            ("d", tracks.OfDark(link).Path),
            Tag("title", PlainText.Of($"{link.Id} (dark)"))
        );

    private XElement Line(LineSystem line, int number)
    {
        var curves = tracks.OfLines[number];
        var loads = survey.Loads[number];
        var links = curves.Select((curve, position) => Link(line.Links[position], curve, loads[position]));
        var joins = Enumerable
            .Range(1, curves.Length - 1)
            .Select(position => stations.JoinPath(curves[position - 1], curves[position], line.Nodes[position]));
        var casing = string.Concat(curves.Select(curve => curve.Path));
        var terminals = stations.TerminalPath(curves[0]) + stations.TerminalPath(curves[^1].Reversed);
        return Tag(
            "g",
            ("class", "line"),
            ("data-line", number),
            ("stroke", Palette.ColourOf(number)),
            Tag("title", PlainText.Of(line.Id)),
            Tag("path", ("class", "casing"), ("stroke-width", CasingWidth * Stroke), ("d", casing)),
            links,
            joins.Select(join => Tag("path", ("class", "join"), ("d", join))),
            Tag("path", ("class", "terminal"), ("d", terminals))
        );
    }

    private XElement Link(string id, ITrack curve, long load)
    {
        var path = Tag("path", ("class", "link"), ("data-link", PlainText.Of(id)), ("d", curve.Path));
        if (load == 0)
        {
            var dots = FormattableString.Invariant($"{DotLength} {DotGap * Stroke:0.##}");
            path.Add(Attribute("stroke-dasharray", dots));
        }

        return path;
    }
}
