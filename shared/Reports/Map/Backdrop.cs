using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text;
using System.Xml.Linq;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.OverlayNG;
using static Lineweave.Reports.Map.Svg;

namespace Lineweave.Reports.Map;

/// <summary>Draws the sea, the land and the borders that lie in a part of the page.</summary>
internal sealed class Backdrop
{
    public const string Credit = "Coasts and borders: Natural Earth";

    /// <summary>The data is good to a kilometre or two. A closer map would have sites on the wrong shore.</summary>
    private const double MostPixelsPerKm = 100;

    /// <summary>How far a drawn line may stray from the data, in pixels.</summary>
    private const double Tolerance = 0.6;

    /// <summary>An island that is fewer pixels across is left out.</summary>
    private const double LeastIsland = 3;

    /// <summary>Close up, the data's corners would claim a precision that it lacks. So many km are cut off.</summary>
    private const double RoundingKm = 0.8;

    /// <summary>Lines are cut this many pixels outside the sea, which hides the stroke along the cut.</summary>
    private const double Bleed = 2;

    /// <summary>Path data counts in tenths of a pixel, which needs no decimal points.</summary>
    private const int StepsPerPixel = 10;

    private readonly Box area;
    private readonly Envelope cut;
    private readonly Envelope degrees;

    /// <summary>In pixels.</summary>
    private readonly double rounding;

    /// <summary>A degree east and a degree north, in pixels.</summary>
    private readonly Point degree;

    public Backdrop(Ground ground, Box area)
    {
        this.area = area;
        rounding = RoundingKm * ground.PixelsPerKm;
        cut = new Envelope(area.Low.X, area.High.X, area.Low.Y, area.High.Y);
        cut.ExpandBy(Bleed + rounding);
        var northWest = ground.PlaceAt(new Point(cut.MinX, cut.MinY));
        var southEast = ground.PlaceAt(new Point(cut.MaxX, cut.MaxY));
        degrees = new Envelope(northWest.Longitude, southEast.Longitude, southEast.Latitude, northWest.Latitude);
        degree = new Point(cut.Width / degrees.Width, cut.Height / degrees.Height);
    }

    public static bool Suits([NotNullWhen(true)] Ground? ground) => ground?.PixelsPerKm <= MostPixelsPerKm;

    public XElement Draw()
    {
        var world = WorldOutline.Shared;
        var islands = InView(world.Land.Where(IsLargeEnough)).Select(new RingClipper(cut).Clip);
        var borders = InView(world.Borders).SelectMany(line => new LineLimiter(cut).Limit(line));
        var inSteps = FormattableString.Invariant($"scale({1.0 / StepsPerPixel})");

        // An svg element clips what it holds.
        return Tag(
            "svg",
            ("class", "backdrop"),
            ("x", area.Low.X),
            ("y", area.Low.Y),
            ("width", area.Size.X),
            ("height", area.Size.Y),
            Tag("rect", ("class", "sea"), ("width", "100%"), ("height", "100%")),
            Tag("path", ("class", "land"), ("transform", inSteps), ("d", PathOf(islands))),
            Tag("path", ("class", "borders"), ("transform", inSteps), ("d", PathOf(borders)))
        );
    }

    private static int StepsOf(double pixels) => (int)Math.Round(pixels * StepsPerPixel);

    private bool IsLargeEnough(WorldOutline.Line ring) =>
        Math.Max(ring.Extent.Width * degree.X, ring.Extent.Height * degree.Y) >= LeastIsland;

    /// <summary>In pixels. The globe repeats to the east and the west, so a line may come more than once.</summary>
    private IEnumerable<Coordinate[]> InView(IEnumerable<WorldOutline.Line> lines)
    {
        foreach (var (places, extent) in lines)
        {
            if (extent.MaxY < degrees.MinY || extent.MinY > degrees.MaxY)
            {
                continue;
            }

            var firstTurn = (int)Math.Ceiling((degrees.MinX - extent.MaxX) / Projection.FullCircle);
            var lastTurn = (int)Math.Floor((degrees.MaxX - extent.MinX) / Projection.FullCircle);
            for (var turn = firstTurn; turn <= lastTurn; turn++)
            {
                var west = degrees.MinX - (turn * Projection.FullCircle);
                yield return Array.ConvertAll(places, place => OnPage(place, west));
            }
        }
    }

    private Coordinate OnPage(Waypoint place, double west)
    {
        var x = cut.MinX + ((place.Longitude - west) * degree.X);
        var y = cut.MinY + ((degrees.MaxY - place.Latitude) * degree.Y);
        return new Coordinate(x, y);
    }

    /// <summary>Each line as its start within the area, and then its steps.</summary>
    private string PathOf(IEnumerable<Coordinate[]> lines)
    {
        var path = new StringBuilder();
        foreach (var line in lines.Where(line => line.Length > 1))
        {
            var points = new Polyline(line.Select(point => new Point(point.X, point.Y) - area.Low));
            var smooth = rounding > Tolerance ? points.Rounded(rounding).Rounded(rounding) : points;
            var kept = smooth.Simplified(Tolerance).Points;
            path.Append(CultureInfo.InvariantCulture, $"M{StepsOf(kept[0].X)} {StepsOf(kept[0].Y)}l");
            foreach (var (from, to) in kept.Zip(kept.Skip(1)))
            {
                var right = StepsOf(to.X) - StepsOf(from.X);
                var down = StepsOf(to.Y) - StepsOf(from.Y);
                path.Append(CultureInfo.InvariantCulture, $"{right:' '0;-0}{down:' '0;-0}");
            }
        }

        return path.ToString();
    }
}
