namespace Lineweave.Formats.Graphs;

/// <summary>The node-link JSON of NetworkX and D3, with TopoHub's traffic matrix.</summary>
internal static class NodeLinkJson
{
    public static void Read(JsonItem root, FileContents contents)
    {
        var graph = new AttributeGraph(contents);
        contents.Name = root["graph"]["name"].Text ?? root["name"].Text ?? "";
        foreach (var (index, node) in root["nodes"].Items.Index())
        {
            var key = KeyOf(node["id"]) ?? node.Text ?? $"{index}";
            graph.AddNode(key, AttributesOf(node), node.Place, PositionOf(node));
        }

        var isDirected = AttributeGraph.IsTrue(root["directed"].Text);
        var edges = root["edges"].Exists ? root["edges"] : root["links"];
        foreach (var edge in edges.Items)
        {
            var from = KeyOf(edge["source"]) ?? edge.Required("source");
            var to = KeyOf(edge["target"]) ?? edge.Required("target");
            graph.AddEdge(from, to, AttributesOf(edge), edge.Place, isDirected);
        }

        graph.Finish();
        ReadMatrix(root["graph"]["demands"], contents);
    }

    private static void ReadMatrix(JsonItem matrix, FileContents contents)
    {
        foreach (var (from, row) in matrix.Members)
        {
            foreach (var (to, entry) in row.Members)
            {
                var amount = contents.Findings.Number(entry.Text, entry.Place, "the traffic") ?? 0;
                contents.Traffic.Add(new Traffic(null, from, to, amount, entry.Place, IsMatrixEntry: true));
            }
        }
    }

    private static Position? PositionOf(JsonItem node)
    {
        var coordinates = node["pos"].Items.Take(2).Select(number => Numeral.Plain(number.Text)).ToList();
        return coordinates is [var x, var y] ? Position.Of(x, y) : null;
    }

    /// <summary>NetworkX writes an id that is a tuple as a list.</summary>
    private static string? KeyOf(JsonItem id)
    {
        var parts = id.Items.Select(part => part.Text).ToList();
        return parts.Count > 0 ? string.Join(',', parts) : id.Text;
    }

    private static Dictionary<string, string> AttributesOf(JsonItem item) =>
        AttributeGraph.Attributes(item.Members.Select(member => (member.Key, member.Value.Text)));
}
