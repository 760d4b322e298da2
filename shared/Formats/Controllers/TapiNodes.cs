using System.Text.RegularExpressions;

namespace Lineweave.Formats.Controllers;

/// <summary>One end of a link.</summary>
internal sealed record TapiEnd(TapiNode Node, PortLayer Layer);

/// <summary>The nodes of all a context's topologies, and the ways in which links refer to them.</summary>
internal sealed partial class TapiNodes
{
    private readonly Dictionary<(string Topology, string Node), TapiNode> byPlace = [];
    private readonly HashSet<string> topologyIds;
    private readonly ILookup<string, TapiNode> byUuid;
    private readonly ILookup<string, TapiNode> byPort;

    public TapiNodes(List<YangItem> topologies)
    {
        topologyIds = [.. topologies.Select(Tapi.UuidOf)];

        // Two views of one network list the same node twice.
        var known = new Dictionary<(string Uuid, string Name), TapiNode>();
        foreach (var topology in topologies)
        {
            var topologyId = Tapi.UuidOf(topology);
            foreach (var node in topology.All("node").Select(item => new TapiNode(item, topologyId)))
            {
                if (known.TryAdd((node.Uuid, node.Name), node))
                {
                    All.Add(node);
                }

                var same = known[(node.Uuid, node.Name)];
                if (!byPlace.TryAdd((topologyId, node.Uuid), same) && byPlace[(topologyId, node.Uuid)] != same)
                {
                    throw node.Item.Place.Malformed($"The uuid {Quote(node.Uuid)} is already taken by another node.");
                }
            }
        }

        byUuid = All.ToLookup(node => node.Uuid);
        var ports = All.SelectMany(node => node.Ports.Keys.Select(port => (Port: port, Node: node)));
        byPort = ports.ToLookup(entry => entry.Port, entry => entry.Node);
    }

    public List<TapiNode> All { get; } = [];

    /// <param name="reference">An object of uuids, or a RESTCONF path.</param>
    /// <param name="ownTopology">The topology that lists the link.</param>
    /// <returns>Null if the end lies in a topology that the file does not have.</returns>
    public TapiEnd? Find(YangItem reference, string ownTopology)
    {
        var topology = Part(reference, "topology", "topology") ?? ownTopology;
        var nodeId = Part(reference, "node", "node");
        var port = Part(reference, "node-edge-point", "owned-node-edge-point") ?? reference.Text;
        var named = nodeId is null ? null : byPlace.GetValueOrDefault((topology, nodeId)) ?? Only(byUuid[nodeId]);

        // An abstract node only passes on the port of a node inside it.
        var mayBeInner = named is null || named.IsAbstract;
        var owner = mayBeInner && port is not null ? Only(byPort[port].Where(node => !node.IsAbstract)) : null;
        if ((owner ?? named) is { } found)
        {
            return new TapiEnd(found, found.Ports.GetValueOrDefault(port ?? ""));
        }

        if (!topologyIds.Contains(topology))
        {
            return null;
        }

        throw reference.Place.Malformed($"There is no node {Quote(nodeId ?? port ?? "")} for this link to end at.");
    }

    private static TapiNode? Only(IEnumerable<TapiNode> nodes) => nodes.Take(2).ToList() is [var only] ? only : null;

    private static string? Part(YangItem reference, string key, string listName)
    {
        if (reference.Text is not { } path)
        {
            return reference[$"{key}-uuid"] ?? reference[$"{key}-id"] ?? reference[$"{listName}-id"];
        }

        var steps = Step().Matches(path);
        var step = steps.FirstOrDefault(match =>
            listName.Equals(match.Groups["list"].Value, StringComparison.OrdinalIgnoreCase)
        );
        return step is null ? null : Uri.UnescapeDataString(step.Groups["key"].Value);
    }

    /// <summary>A list and a key in it: "node/n1" in early RESTCONF, "node=n1" in RFC 8040, or as in XPath.</summary>
    [GeneratedRegex(
        """(?<=^|[/:])(?<list>topology|node|owned-node-edge-point)([/=]|\[[\w:-]+=['"])(?<key>[^/'"]+)""",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Step();
}
