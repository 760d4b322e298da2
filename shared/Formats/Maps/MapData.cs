using Lineweave.Formats.Maps.Ofds;

namespace Lineweave.Formats.Maps;

/// <summary>What a map holds, gathered from its one file or from all the files of its archive.</summary>
internal sealed class MapData(Place file)
{
    /// <summary>Points and lines. Many may yet be merged or joined, so the exact limits are checked later.</summary>
    private const int MostShapes = 500_000;

    /// <summary>One takes four bytes in a file, and some twenty times that in memory.</summary>
    private const int MostPositions = 4_000_000;

    private int shapeCount;
    private int positionCount;

    /// <summary>What the files were taken for.</summary>
    public SortedSet<string> Formats { get; } = new(StringComparer.Ordinal);

    public string? Name { get; set; }

    public List<MapFeature> Features { get; } = [];

    public List<OfdsNode> Nodes { get; } = [];

    public List<OfdsSpan> Spans { get; } = [];

    /// <summary>The addresses of the further files that the map points to. None is ever opened.</summary>
    public List<string> References { get; } = [];

    /// <summary>Pictures laid over the map.</summary>
    public int Overlays { get; set; }

    public void Add(MapFeature feature)
    {
        shapeCount += Math.Max(1, feature.Shapes.Points.Count + feature.Shapes.Lines.Count);
        if (shapeCount > MostShapes)
        {
            throw file.TooLarge($"The map has more than the limit of {MostShapes:N0} points and lines.");
        }

        Features.Add(feature);
    }

    /// <summary>Every position of the map comes through here, to be checked and counted.</summary>
    public Waypoint PointAt(double longitude, double latitude, Place place)
    {
        positionCount++;
        if (positionCount > MostPositions)
        {
            throw file.TooLarge($"The map has more than the limit of {MostPositions:N0} positions. Simplify it.");
        }

        return Degrees.Checked(longitude, latitude, place);
    }
}
