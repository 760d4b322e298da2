using Lineweave.Formats.Overruling;

namespace Lineweave.Formats.Graphs;

/// <summary>GML, the Graph Modelling Language.</summary>
internal static class Gml
{
    public static void Read(string text, FileContents contents)
    {
        var entries = new GmlParser(text, contents.Place).Parse();
        var top = entries.Find(entry => entry is { Key: "graph", List: not null });
        if (top is null)
        {
            throw contents.Place.Malformed("Expected 'graph [' in this GML file.");
        }

        contents.Format = "GML";
        var about = AttributesOf(top);
        var graph = new AttributeGraph(contents, about);
        var isDirected = AttributeGraph.IsTrue(about.GetValueOrDefault("directed"));
        contents.Name = about.GetValueOrDefault("label") ?? about.GetValueOrDefault("name") ?? "";
        foreach (var entry in top.List!.Where(entry => entry.List is not null))
        {
            var attributes = AttributesOf(entry);
            var place = contents.Place.AtLine(entry.Line);
            if (entry.Key == "node" && AttributeGraph.IsTrue(attributes.GetValueOrDefault("isGroup")))
            {
                graph.AddGroup(Required("id"), attributes, place);
            }
            else if (entry.Key == "node")
            {
                graph.AddNode(Required("id"), attributes, place, DrawnPosition(entry));
            }
            else if (entry.Key == "edge")
            {
                var from = graph.Chosen(TableRole.Links, ColumnRole.From, attributes) ?? Required("source");
                var to = graph.Chosen(TableRole.Links, ColumnRole.To, attributes) ?? Required("target");
                graph.AddEdge(from, to, attributes, place, isDirected);
            }

            string Required(string name) =>
                attributes.GetValueOrDefault(name) ?? throw place.Malformed($"Expected '{name}' in this {entry.Key}.");
        }

        graph.Finish();
    }

    private static Position? DrawnPosition(GmlEntry node)
    {
        var graphics = AttributesOf(node.List!.Find(part => part.Key == "graphics"));
        var x = Numeral.Plain(graphics.GetValueOrDefault("x"));
        var y = Numeral.Plain(graphics.GetValueOrDefault("y"));
        return Position.Of(x, y, isDrawn: true);
    }

    private static Dictionary<string, string> AttributesOf(GmlEntry? entry)
    {
        var parts = entry?.List ?? [];
        return AttributeGraph.Attributes(parts.Select(part => (part.Key, part.Value)));
    }
}
