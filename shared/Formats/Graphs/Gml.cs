namespace Lineweave.Formats.Graphs;

/// <summary>GML, the Graph Modelling Language.</summary>
internal static class Gml
{
    public static void Read(string text, FileContents contents)
    {
        var top = new GmlParser(text, contents.Place).Parse().Find(entry => entry is { Key: "graph", List: not null })
            ?? throw contents.Place.Malformed("Expected 'graph [' in this GML file.");
        var (graph, about) = (new AttributeGraph(contents), AttributesOf(top));
        contents.Name = about.GetValueOrDefault("label") ?? about.GetValueOrDefault("name") ?? "";
        foreach (var entry in top.List!.Where(entry => entry.List is not null))
        {
            var (attributes, place) = (AttributesOf(entry), contents.Place with { Line = entry.Line });
            if (entry.Key == "node")
            {
                var drawn = AttributesOf(entry.List!.Find(part => part.Key == "graphics"));
                graph.AddNode(
                    Required("id"),
                    attributes,
                    place,
                    Position.Of(
                        Numeral.Plain(drawn.GetValueOrDefault("x")),
                        Numeral.Plain(drawn.GetValueOrDefault("y")),
                        isDrawn: true
                    )
                );
            }
            else if (entry.Key == "edge")
            {
                graph.AddEdge(
                    Required("source"),
                    Required("target"),
                    attributes,
                    place,
                    AttributeGraph.IsTrue(about.GetValueOrDefault("directed"))
                );
            }

            string Required(string name) =>
                attributes.GetValueOrDefault(name) ?? throw place.Malformed($"Expected '{name}' in this {entry.Key}.");
        }

        graph.Finish();
    }

    private static Dictionary<string, string> AttributesOf(GmlEntry? entry) =>
        AttributeGraph.Attributes(entry?.List?.Select(part => (part.Key, part.Value)) ?? []);
}
