namespace Lineweave.Formats.Graphs;

/// <summary>GraphML, as the Internet Topology Zoo, NetworkX, Gephi and yEd write it.</summary>
internal static class GraphMl
{
    private const int MostDefaults = 100;

    public static void Read(XmlItem root, FileContents contents)
    {
        var top = root.Child("graph") ?? throw root.Place.Malformed("Expected a 'graph' in this GraphML file.");
        var keys = root.Children("key").DistinctBy(key => key["id"]).ToDictionary(key => key.Required("id"));
        var defaults = keys
            .Values.Where(key => key.Child("default") is not null)
            .Take(MostDefaults)
            .Select(key => (For: key["for"], Name: NameOf(key), key.Child("default")!.Text))
            .ToList();
        var (graph, about) = (new AttributeGraph(contents), AttributesOf(top));
        contents.Name = about.GetValueOrDefault("label") ?? about.GetValueOrDefault("name") ?? "";
        foreach (var node in top.Descendants("node"))
        {
            var (attributes, drawn) = (
                AttributesOf(node),
                node.Children("data").SelectMany(data => data.Descendants("Geometry")).FirstOrDefault()
            );
            if (node.Children("data").SelectMany(data => data.Descendants("NodeLabel")).FirstOrDefault() is { } label)
            {
                attributes.TryAdd("label", label.Text);
            }

            graph.AddNode(
                node.Required("id"),
                attributes,
                node.Place,
                Position.Of(Numeral.Plain(drawn?["x"]), -Numeral.Plain(drawn?["y"]), isDrawn: true)
            );
        }

        foreach (var edge in top.Descendants("edge"))
        {
            graph.AddEdge(
                edge.Required("source"),
                edge.Required("target"),
                AttributesOf(edge),
                edge.Place,
                edge["directed"] is { } own ? AttributeGraph.IsTrue(own) : top["edgedefault"] == "directed"
            );
        }

        graph.Finish();
        contents.Findings.Note(top.Descendants("hyperedge").Count(), "hyperedge", "Ignored {0}.");
        contents.Findings.Note(root.Children("graph").Count() - 1, "more graph", "Ignored {0} after the first.");

        Dictionary<string, string> AttributesOf(XmlItem item) =>
            AttributeGraph.Attributes(
                item.Children("data")
                    .Select(data =>
                        (
                            keys.TryGetValue(data.Required("key"), out var key) ? NameOf(key) : data.Required("key"),
                            (string?)data.Text
                        )
                    )
                    .Concat(
                        defaults
                            .Where(entry => entry.For is null or "all" || entry.For == item.Name)
                            .Select(entry => (entry.Name, (string?)entry.Text))
                    )
            );
    }

    private static string NameOf(XmlItem key) => key["attr.name"] ?? key.Required("id");
}
