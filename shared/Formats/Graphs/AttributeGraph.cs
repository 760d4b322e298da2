using Lineweave.Formats.Tables;

namespace Lineweave.Formats.Graphs;

/// <summary>What the attributes of nodes and edges mean, which GraphML, GML and node-link JSON leave to custom.</summary>
internal sealed class AttributeGraph(FileContents contents)
{
    private readonly Dictionary<string, double?> kmPerUnitOf = [];
    private int unreadLengths;

    public static Dictionary<string, string> Attributes(IEnumerable<(string Name, string? Value)> pairs)
    {
        var attributes = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, value) in pairs.Where(pair => !string.IsNullOrWhiteSpace(pair.Value)))
        {
            attributes.TryAdd(name, value!.Trim());
        }

        return attributes;
    }

    public static bool IsTrue(string? value) =>
        value is "1" || string.Equals(value, "true", StringComparison.OrdinalIgnoreCase);

    public void AddNode(string key, Dictionary<string, string> attributes, Place place, Position? otherwise = null)
    {
        var position = Position.Of(Number("longitude", "lon", "lng", "long"), Number("latitude", "lat"))
            ?? Position.Of(Number("x"), Number("y"), isDrawn: true)
            ?? otherwise;
        contents.Sites.Add(
            new Site(
                key,
                First("label", "name"),
                position,
                place,
                IsTrue(First("hyperedge")) ? SiteKind.Junction : SiteKind.Ordinary
            )
        );

        string? First(params string[] names) =>
            names.Select(attributes.GetValueOrDefault).FirstOrDefault(value => value is not null);
        double? Number(params string[] names) => Numeral.Plain(First(names));
    }

    public void AddEdge(string from, string to, Dictionary<string, string> attributes, Place place, bool isDirected)
    {
        var (name, text) = attributes.FirstOrDefault(attribute => KmPerUnit(attribute.Key) is not null);
        var km = name is null ? null : Numeral.Plain(text) * KmPerUnit(name);
        unreadLengths += name is not null && km is null ? 1 : 0;
        contents.Spans.Add(new Span(null, from, to, km, place, isDirected));
    }

    public void Finish() =>
        contents.Findings.Note(unreadLengths, "link", "Ignored the stated length of {0}, as it is not a number.");

    private double? KmPerUnit(string name) =>
        kmPerUnitOf.TryGetValue(name, out var known) ? known : kmPerUnitOf[name] = Headings.KmPerUnit(name);
}
