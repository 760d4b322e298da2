namespace Lineweave.Formats.Graphs;

/// <summary>GraphML, as the Internet Topology Zoo, NetworkX, OSMnx, Gephi and yEd write it.</summary>
internal static class GraphMl
{
    /// <summary>Every node and edge gets a copy of the defaults, so their number is bounded.</summary>
    private const int MostDefaults = 100;

    public static void Read(XmlItem root, FileContents contents)
    {
        var top = root.Child("graph") ?? throw root.Place.Malformed("Expected a 'graph' in this GraphML file.");
        var keys = new Keys(root);
        var about = keys.AttributesOf(top);
        var graph = new AttributeGraph(contents, about);
        contents.Format = "GraphML";
        contents.Name = about.GetValueOrDefault("label") ?? about.GetValueOrDefault("name") ?? "";
        foreach (var node in top.Descendants("node"))
        {
            var attributes = keys.AttributesOf(node);
            if (DrawingPart(node, "NodeLabel") is { } label)
            {
                attributes.TryAdd("label", label.Text);
            }

            if (IsGroup(node))
            {
                graph.AddGroup(node.Required("id"), attributes, node.Place);
            }
            else
            {
                graph.AddNode(node.Required("id"), attributes, node.Place, DrawnPosition(node));
            }
        }

        var isDirectedByDefault = top["edgedefault"] == "directed";
        foreach (var edge in top.Descendants("edge"))
        {
            var from = edge.Required("source");
            var to = edge.Required("target");
            var isDirected = edge["directed"] is { } own ? AttributeGraph.IsTrue(own) : isDirectedByDefault;
            var attributes = keys.AttributesOf(edge);
            if (DrawingPart(edge, "EdgeLabel") is { Text.Length: > 0 } label)
            {
                attributes.TryAdd("label", label.Text);
            }

            if (edge["id"] is { } id)
            {
                attributes.TryAdd("id", id);
            }

            graph.AddEdge(from, to, attributes, edge.Place, isDirected);
        }

        graph.Finish();
        contents.Findings.Note(top.Descendants("hyperedge").Count(), "hyperedge", "Ignored {0}.");
        contents.Findings.Note(root.Children("graph").Count() - 1, "more graph", "Ignored {0} after the first.");
    }

    private static bool IsGroup(XmlItem node) =>
        node["yfiles.foldertype"] is not null || node.Child("graph")?.Child("node") is not null;

    /// <summary>yEd keeps labels and positions in elements of its own, inside the data.</summary>
    private static XmlItem? DrawingPart(XmlItem item, string name) =>
        item.Children("data").SelectMany(data => data.Descendants(name)).FirstOrDefault();

    private static Position? DrawnPosition(XmlItem node)
    {
        var geometry = DrawingPart(node, "Geometry");
        var right = Numeral.Plain(geometry?["x"]);
        var down = Numeral.Plain(geometry?["y"]);
        return Position.Of(right, -down, isDrawn: true);
    }

    /// <summary>The file's declarations of attributes, which give them their names and defaults.</summary>
    private sealed class Keys
    {
        private readonly Dictionary<string, XmlItem> byId;
        private readonly List<DefaultValue> defaults;

        public Keys(XmlItem root)
        {
            byId = root.Children("key").DistinctBy(key => key["id"]).ToDictionary(key => key.Required("id"));
            defaults = [.. byId.Values.Select(DefaultOf).OfType<DefaultValue>().Take(MostDefaults)];
        }

        public Dictionary<string, string> AttributesOf(XmlItem item)
        {
            var pairs = new List<(string Name, string? Value)>();
            foreach (var data in item.Children("data"))
            {
                var id = data.Required("key");
                var name = byId.TryGetValue(id, out var key) ? NameOf(key) : id;
                pairs.Add((name, data.Text));
            }

            foreach (var fallback in defaults)
            {
                if (fallback.For is null or "all" || fallback.For == item.Name)
                {
                    pairs.Add((fallback.Name, fallback.Text));
                }
            }

            return AttributeGraph.Attributes(pairs);
        }

        private static DefaultValue? DefaultOf(XmlItem key) =>
            key.Child("default") is { } value ? new DefaultValue(key["for"], NameOf(key), value.Text) : null;

        private static string NameOf(XmlItem key) => key["attr.name"] ?? key.Required("id");
    }

    /// <summary>An attribute's value on each element of one kind that states none.</summary>
    private sealed record DefaultValue(string? For, string Name, string Text);
}
