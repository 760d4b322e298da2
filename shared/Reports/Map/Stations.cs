using System.Xml.Linq;
using static Lineweave.Reports.Map.Svg;

namespace Lineweave.Reports.Map;

/// <summary>Draws the sites, and how lines pass through them or end at them.</summary>
internal sealed class Stations(Survey survey, SiteLayout layout)
{
    // The parts of a station, in station radii.
    private const double RimWidth = 0.14;
    private const double RimDash = 0.45;
    private const double SquareHalfSide = 0.95;
    private const double JoinHandleLength = 0.75;
    private const double TerminalGap = 0.2;
    private const double TerminalHalfLength = 0.62;

    /// <summary>The radius of a square's corners, as a share of half its side.</summary>
    private const double SquareRounding = 0.3;

    public double RimStroke => RimWidth * layout.Radius;

    /// <summary>Over coasts and borders, a site that is drawn near its neighbours must not pass for placed.</summary>
    public bool IsGuessed(Node node) => Backdrop.Suits(layout.Ground) && Projection.PlaceOf(node) is null;

    public XElement Draw(SiteEquipment site, int index)
    {
        var centre = layout.Positions[index];
        var title = Tag("title", PlainText.Of(site.Node));
        var dashes = IsGuessed(survey.Problem.Nodes[index])
            ? Attribute("stroke-dasharray", RimDash * layout.Radius)
            : null;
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
                dashes,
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
            dashes,
            title
        );
    }

    /// <summary>Carries a line through a station without a kink at either rim.</summary>
    public string JoinPath(ITrack before, ITrack after, string site)
    {
        var centre = layout.Positions[survey.SiteIndex[site]];

        // The direction in which each curve would run on, past its rim.
        var pastEntry = (before.End - before.BeforeEnd).Unit;
        var pastExit = (after.Start - after.AfterStart).Unit;
        var bothRunInwards = pastEntry.Dot(centre - before.End) > 0 && pastExit.Dot(centre - after.Start) > 0;
        if (!bothRunInwards)
        {
            return new Curve(before.End, centre, after.Start).Path;
        }

        var handleLength = JoinHandleLength * layout.Radius;
        var entryHandle = before.End + (pastEntry * handleLength);
        var exitHandle = after.Start + (pastExit * handleLength);
        return $"M{before.End}C{entryHandle} {exitHandle} {after.Start}";
    }

    /// <summary>A bar across the start of a curve.</summary>
    public string TerminalPath(ITrack leaving)
    {
        var outward = (leaving.AfterStart - leaving.Start).Unit;
        var middle = leaving.Start + (outward * (TerminalGap * layout.Radius));
        var halfBar = outward.Across * (TerminalHalfLength * layout.Radius);
        return $"M{middle + halfBar}L{middle - halfBar}";
    }
}
