namespace Lineweave.Formats.Maps;

/// <summary>The geometry of one feature, without altitudes.</summary>
internal sealed class Shapes
{
    public List<Waypoint> Points { get; } = [];

    /// <summary>Each has two points or more.</summary>
    public List<Waypoint[]> Lines { get; } = [];

    public int Polygons { get; set; }

    /// <summary>Lines of one point or none.</summary>
    public int Dots { get; private set; }

    public bool IsEmpty => Points.Count + Lines.Count + Polygons + Dots == 0;

    /// <summary>GIS programs add one point along a line, to carry its label. A point at an end may be a site.</summary>
    public bool HasLabelPoint =>
        Points is [var point] && Lines.Count > 0 && !Lines.Exists(line => line[0] == point || line[^1] == point);

    public void AddLine(IEnumerable<Waypoint> points)
    {
        Waypoint[] line = [.. points];
        if (line.Length < 2)
        {
            Dots++;
        }
        else
        {
            Lines.Add(line);
        }
    }
}

/// <summary>A placemark of KML or a feature of GeoJSON.</summary>
internal sealed record MapFeature(Shapes Shapes, Place Place)
{
    /// <summary>Those with a value, by their names in any case. A placemark's own name is "name".</summary>
    public OrderedDictionary<string, string> Properties { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The names of the file and the folders that it is in.</summary>
    public IReadOnlyList<string> Layers { get; init; } = [];

    public bool IsHidden { get; init; }

    public void Set(string? property, string? value)
    {
        // Exports of fixed width pad their text with NULs.
        var text = value?.Replace('\0', ' ').Trim();
        if (property is not null && !string.IsNullOrEmpty(text))
        {
            Properties.TryAdd(property.Trim(), text);
        }
    }
}
