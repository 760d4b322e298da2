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
            var pos = node["pos"].Items.Take(2).Select(number => Numeral.Plain(number.Text)).ToList();
            graph.AddNode(
                KeyOf(node["id"]) ?? node.Text ?? $"{index}",
                AttributesOf(node),
                node.Place,
                pos.Count == 2 ? Position.Of(pos[0], pos[1]) : null
            );
        }

        var isDirected = AttributeGraph.IsTrue(root["directed"].Text);
        foreach (var edge in (root["edges"].Exists ? root["edges"] : root["links"]).Items)
        {
            graph.AddEdge(
                KeyOf(edge["source"]) ?? edge.Required("source"),
                KeyOf(edge["target"]) ?? edge.Required("target"),
                AttributesOf(edge),
                edge.Place,
                isDirected
            );
        }

        graph.Finish();
        foreach (var (from, row) in root["graph"]["demands"].Members)
        {
            foreach (var (to, amount) in row.Members)
            {
                contents.Traffic.Add(
                    new Traffic(
                        null,
                        from,
                        to,
                        contents.Findings.Number(amount.Text, amount.Place, "the traffic") ?? 0,
                        amount.Place,
                        IsMatrixEntry: true
                    )
                );
            }
        }
    }

    /// <summary>NetworkX writes an id that is a tuple as a list.</summary>
    private static string? KeyOf(JsonItem id) =>
        id.Text ?? (id.Items.Any() ? string.Join(',', id.Items.Select(part => part.Text)) : null);

    private static Dictionary<string, string> AttributesOf(JsonItem item) =>
        AttributeGraph.Attributes(item.Members.Select(member => (member.Key, member.Value.Text)));
}
