namespace Lineweave.Formats.Graphs;

/// <summary>Where a JSON document keeps its nodes and edges, whichever program wrote it.</summary>
/// <param name="Format">What to call the dialect.</param>
/// <param name="Holder">The object that has the lists.</param>
/// <param name="Nodes">Empty if only edges are listed.</param>
/// <param name="Edges">Each an object, or a list that starts with its ends.</param>
internal sealed record JsonGraph(string Format, JsonItem Holder, List<JsonItem> Nodes, List<JsonItem> Edges)
{
    private const string NodeLink = "node-link JSON";
    private const string Cytoscape = "Cytoscape JSON";

    private static readonly string[] NodeLists = ["nodes", "vertices", "sites"];
    private static readonly string[] EdgeLists =
    [
        "edges",
        "links",
        "arcs",
        "fibers",
        "fibres",
        "connections",
        "cables",
    ];
    private static readonly string[] Wrappers = ["graph", "network", "topology", "data"];

    /// <summary>The nodes' ids, where they are the keys of an object and not in the nodes.</summary>
    public List<string>? NodeIds { get; private init; }

    /// <summary>The list may be empty.</summary>
    public bool HasEdgeList => Edges.Count > 0 || FirstOf(Holder, EdgeLists).Exists;

    /// <summary>A node that others name as their parent is a box round them.</summary>
    public bool HasGroups => Format == Cytoscape;

    /// <summary>Null if the document holds no graph.</summary>
    public static JsonGraph? In(JsonItem root)
    {
        var elements = root.IsList ? root : root["elements"];
        if (elements.Items.Take(1).Any(element => element["data"].IsObject))
        {
            var all = elements.Items.Select(element => element["data"]).ToLookup(data => data["source"].Exists);
            return new JsonGraph(Cytoscape, root, [.. all[false]], [.. all[true]]);
        }

        if (root.IsList)
        {
            var first = root.Items.FirstOrDefault(root);
            return EdgeEnds.AreIn(first) ? new JsonGraph(NodeLink, root, [], [.. root.Items]) : null;
        }

        JsonItem[] holders = [root, elements, .. Wrappers.Select(root.InAnyCase)];
        return holders.Select(OfHolder).FirstOrDefault(graph => graph is not null);
    }

    private static JsonGraph? OfHolder(JsonItem holder)
    {
        var nodes = FirstOf(holder, NodeLists);
        var edges = FirstOf(holder, EdgeLists);

        // A list of lists is a graph only under the usual keys: TopoJSON has one under "arcs".
        var hasUsualKey = holder.InAnyCase("edges").Exists || holder.InAnyCase("links").Exists;
        var hasEdges = edges.Items.Take(1).Any(edge => edge.IsList ? hasUsualKey : EdgeEnds.AreIn(Unwrapped(edge)));
        if (!hasEdges && !holder.InAnyCase("nodes").Exists && !(nodes.IsList && edges.IsList))
        {
            return null;
        }

        var isCytoscape = nodes.Items.Take(1).Any(IsWrapped);
        var nodeItems = nodes.Items.Concat(nodes.Members.Select(member => member.Value)).Select(Unwrapped);
        var edgeItems = edges.Items.Concat(edges.Members.Select(member => member.Value)).Select(Unwrapped);
        return new JsonGraph(isCytoscape ? Cytoscape : NodeLink, holder, [.. nodeItems], [.. edgeItems])
        {
            NodeIds = nodes.IsObject ? [.. nodes.Members.Select(member => member.Key)] : null,
        };
    }

    private static JsonItem FirstOf(JsonItem holder, string[] keys) =>
        keys.Select(holder.InAnyCase).FirstOrDefault(list => list.Exists, holder.InAnyCase(keys[0]));

    /// <summary>Cytoscape keeps everything but the drawing under "data".</summary>
    private static bool IsWrapped(JsonItem item)
    {
        var hasIdentity = item["id"].Exists || item["source"].Exists;
        return !hasIdentity && (item["data"]["id"].Exists || item["data"]["source"].Exists);
    }

    private static JsonItem Unwrapped(JsonItem item) => IsWrapped(item) ? item["data"] : item;
}
