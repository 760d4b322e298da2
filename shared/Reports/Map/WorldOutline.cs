using System.IO.Compression;
using NetTopologySuite.Geometries;

namespace Lineweave.Reports.Map;

/// <summary>
/// Natural Earth's coasts and borders. scripts/make-outline writes the resource, and describes its form.
/// </summary>
internal sealed class WorldOutline
{
    private const double StepsPerDegree = 250;

    private WorldOutline()
    {
        using var unpacked = new BrotliStream(Resources.Open("outline.bin"), CompressionMode.Decompress);
        using var numbers = new BinaryReader(new BufferedStream(unpacked));
        Land = ReadLines(numbers);
        Borders = ReadLines(numbers);
    }

    public static WorldOutline Shared => field ??= new WorldOutline();

    /// <summary>Closed rings. One that lies within another is an inland sea.</summary>
    public IReadOnlyList<Line> Land { get; }

    public IReadOnlyList<Line> Borders { get; }

    private static Line[] ReadLines(BinaryReader numbers)
    {
        var lines = new Line[numbers.Read7BitEncodedInt()];
        var east = 0;
        var north = 0;
        for (var index = 0; index < lines.Length; index++)
        {
            var places = new Waypoint[numbers.Read7BitEncodedInt()];
            var extent = new Envelope();
            for (var i = 0; i < places.Length; i++)
            {
                east += ReadStep(numbers);
                north += ReadStep(numbers);
                places[i] = new Waypoint(east / StepsPerDegree, north / StepsPerDegree);
                extent.ExpandToInclude(places[i].Longitude, places[i].Latitude);
            }

            lines[index] = new Line(places, extent);
        }

        return lines;
    }

    private static int ReadStep(BinaryReader numbers)
    {
        var zigzag = numbers.Read7BitEncodedInt();
        return zigzag % 2 == 0 ? zigzag / 2 : -(zigzag + 1) / 2;
    }

    /// <summary>Its longitudes may run on past 180 degrees.</summary>
    public sealed record Line(Waypoint[] Places, Envelope Extent);
}
