using Lineweave.Formats.Tables;

namespace Lineweave.Formats.Graphs;

/// <summary>
/// What the attributes of nodes and edges mean, which GraphML, GML and node-link JSON leave to custom.
/// </summary>
internal sealed class AttributeGraph(FileContents contents)
{
    private readonly Dictionary<string, double?> kmPerUnitOf = [];
    private int unreadLengths;

    public static Dictionary<string, string> Attributes(IEnumerable<(string Name, string? Value)> pairs)
    {
        var attributes = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, value) in pairs)
        {
            if (!string.IsNullOrWhiteSpace(value))
            {
                attributes.TryAdd(name, value.Trim());
            }
        }

        return attributes;
    }

    public static bool IsTrue(string? value) =>
        value is "1" || string.Equals(value, "true", StringComparison.OrdinalIgnoreCase);

    public void AddNode(string key, Dictionary<string, string> attributes, Place place, Position? otherwise = null)
    {
        var onGlobe = Position.Of(Number("longitude", "lon", "lng", "long"), Number("latitude", "lat"));
        var drawn = Position.Of(Number("x"), Number("y"), isDrawn: true);
        var kind = IsTrue(First("hyperedge")) ? SiteKind.Junction : SiteKind.Ordinary;
        contents.Sites.Add(new Site(key, First("label", "name"), onGlobe ?? drawn ?? otherwise, place, kind));

        string? First(params string[] names) =>
            names.Select(attributes.GetValueOrDefault).FirstOrDefault(value => value is not null);
        double? Number(params string[] names) => Numeral.Plain(First(names));
    }

    public void AddEdge(string from, string to, Dictionary<string, string> attributes, Place place, bool isDirected)
    {
        var km = LengthKm(attributes);
        contents.Spans.Add(new Span(null, from, to, km, place, isDirected));
    }

    public void Finish() =>
        contents.Findings.Note(unreadLengths, "link", "Ignored the stated length of {0}, as it is not a number.");

    /// <summary>From the first attribute whose name is that of a length.</summary>
    private double? LengthKm(Dictionary<string, string> attributes)
    {
        foreach (var (name, text) in attributes)
        {
            if (KmPerUnit(name) is not { } kmPerUnit)
            {
                continue;
            }

            var length = Numeral.Plain(text);
            if (length is null)
            {
                unreadLengths++;
            }

            return length * kmPerUnit;
        }

        return null;
    }

    private double? KmPerUnit(string name)
    {
        if (!kmPerUnitOf.TryGetValue(name, out var kmPerUnit))
        {
            kmPerUnit = Headings.KmPerUnit(name);
            kmPerUnitOf[name] = kmPerUnit;
        }

        return kmPerUnit;
    }
}
