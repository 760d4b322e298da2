namespace Lineweave.Formats.Graphs;

/// <summary>
/// Nodes and edges in JSON, as NetworkX, D3, Cytoscape and simulators write them, with TopoHub's traffic matrix.
/// </summary>
internal static class NodeLinkJson
{
    /// <summary>How many of an edge's keys a refusal names.</summary>
    private const int MostNamedKeys = 8;

    /// <summary>Some programs keep the attributes of a node or an edge in an object of their own.</summary>
    private static readonly string[] AttributeHolders = ["attributes", "properties", "metadata", "data"];

    /// <summary>Keys under which an edge lists both its ends.</summary>
    private static readonly string[] PairKeys = ["nodes", "ends", "endpoints", "sites"];

    private static readonly string[] DemandLists = ["demands", "traffic", "requests"];

    public static void Read(JsonItem root, JsonGraph found, FileContents contents)
    {
        contents.Format = found.Format;
        JsonItem[] describers = [root["graph"], found.Holder, root, root["options"]];
        var about = AttributeGraph.Attributes(describers.SelectMany(PairsOf));
        contents.Name = about.GetValueOrDefault("name") ?? "";
        var graph = new AttributeGraph(contents, about);

        var ends = EndsOf(found.Edges, contents);
        var keyOfEnd = AddNodes(found, ends, graph, contents);
        var isDirected = AttributeGraph.IsTrue(about.GetValueOrDefault("directed"));
        foreach (var (edge, (from, to)) in found.Edges.Zip(ends))
        {
            var source = keyOfEnd.GetValueOrDefault(from, from);
            var target = keyOfEnd.GetValueOrDefault(to, to);
            graph.AddEdge(source, target, AttributesOf(edge), edge.Place, isDirected);
        }

        if (found.Nodes.Count == 0)
        {
            ImpliedSites.Add(contents);
        }

        graph.Finish();
        ReadMatrix(root["graph"]["demands"], contents);
        TrafficMeasure.Apply(contents, TrafficUnitIn(about));
        NoteOtherDemands(root, found.Holder, contents.Findings);
    }

    private static List<(string From, string To)> EndsOf(List<JsonItem> edges, FileContents contents)
    {
        if (edges.Count == 0 || edges[0].IsList)
        {
            return edges.ConvertAll(EndsOfList);
        }

        if (EdgeEnds.Of(edges[0], contents.Overruling) is not { } keys)
        {
            var pairKey = Array.Find(PairKeys, key => edges[0].InAnyCase(key).IsList) ?? throw NoEnds(edges[0]);
            contents.Reading.Add($"links between the two {Quote(pairKey)}");
            return edges.ConvertAll(edge => EndsOfPair(edge.InAnyCase(pairKey), edge.Place));
        }

        contents.Reading.Add($"links from {Quote(keys.From)} to {Quote(keys.To)}");
        return edges.ConvertAll(edge => (End(edge, keys.From), End(edge, keys.To)));

        static string End(JsonItem edge, string key) => NodeKeys.KeyOf(edge.InAnyCase(key)) ?? edge.Required(key);
    }

    private static (string From, string To) EndsOfList(JsonItem edge) =>
        edge.Items.Take(2).Select(NodeKeys.KeyOf).ToList() is [{ } from, { } to]
            ? (from, to)
            : throw edge.Place.Malformed("Expected a list that starts with the two ends of a link.");

    private static (string From, string To) EndsOfPair(JsonItem pair, Place edge) =>
        pair.Items.Select(NodeKeys.KeyOf).ToList() is [{ } from, { } to]
            ? (from, to)
            : throw edge.Malformed("Expected a list of exactly two ends in this link.");

    private static InvalidInputException NoEnds(JsonItem edge)
    {
        var keys = edge.Members.Select(member => member.Key).ToList();
        var found = keys.Count == 0 ? "no keys" : Some(keys, Quote, MostNamedKeys);
        return edge.Place.Malformed(
            $"Expected a link's ends under keys such as 'source' and 'target', but found {found}. "
                + "Name them with --column links.from=KEY and --column links.to=KEY."
        );
    }

    /// <returns>What each end means, where that is not a node's key.</returns>
    private static Dictionary<string, string> AddNodes(
        JsonGraph found,
        List<(string From, string To)> ends,
        AttributeGraph graph,
        FileContents contents
    )
    {
        if (found.Nodes.Count == 0)
        {
            return [];
        }

        var named = ends.SelectMany(pair => new[] { pair.From, pair.To }).ToHashSet();
        var (keys, keyOfEnd) = found.NodeIds is { } ids ? (ids, []) : NodeKeys.Match(found.Nodes, named, contents);
        var groups = found.HasGroups ? found.Nodes.Select(node => node["parent"].Text).ToHashSet() : [];
        foreach (var (node, key) in found.Nodes.Zip(keys))
        {
            if (groups.Contains(key))
            {
                graph.AddGroup(key, AttributesOf(node), node.Place);
            }
            else
            {
                graph.AddNode(key, AttributesOf(node), node.Place, PositionOf(node));
            }
        }

        return keyOfEnd;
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

    private static string? TrafficUnitIn(Dictionary<string, string> about)
    {
        string[] names = ["traffic_unit", "demand_unit", "unit", "units"];
        var units = names.Select(about.GetValueOrDefault).OfType<string>();
        return units.FirstOrDefault(unit => EdgeLengths.UnitIn(unit) is null);
    }

    private static void NoteOtherDemands(JsonItem root, JsonItem holder, Findings findings)
    {
        foreach (var key in DemandLists)
        {
            var besideLinks = root.InAnyCase(key);
            var count = Math.Max(besideLinks.Items.Count() + besideLinks.Members.Count(), holder[key].Items.Count());
            findings.Note(count, "entry", $"Ignored {{0}} under '{key}'. Give demands as a table, with --demands.");
        }
    }

    private static Position? PositionOf(JsonItem node)
    {
        var coordinates = node["pos"].Items.Take(2).Select(number => Numeral.Plain(number.Text)).ToList();
        return coordinates is [var x, var y] ? Position.Of(x, y) : null;
    }

    private static Dictionary<string, string> AttributesOf(JsonItem item)
    {
        if (!item.IsList)
        {
            var held = AttributeHolders.SelectMany(key => PairsOf(item[key]));
            return AttributeGraph.Attributes(PairsOf(item).Concat(held));
        }

        // After its ends, an edge that is a list has its weight or its attributes.
        var third = item.Items.Skip(2).Take(1);
        return AttributeGraph.Attributes(third.SelectMany(rest => PairsOf(rest).Append(("weight", rest.Text))));
    }

    private static IEnumerable<(string Name, string? Value)> PairsOf(JsonItem item) =>
        item.Members.Select(member => (member.Key, member.Value.Text));
}
