namespace Lineweave.Formats.Controllers;

/// <summary>A link of T-API's photonic layer.</summary>
internal sealed record TapiLink(YangItem Item, string Topology, TapiEnd From, TapiEnd To)
{
    /// <summary>The higher of what its ends carry.</summary>
    public PortLayer Layer => From.Layer > To.Layer ? From.Layer : To.Layer;

    public bool IsLine => Layer is PortLayer.Transmission or PortLayer.Multiplex;

    public TapiNode[] Nodes => [From.Node, To.Node];

    public TapiNode Beyond(TapiNode node) => From.Node == node ? To.Node : From.Node;
}

/// <summary>Finds the fibre in the photonic layer, which also holds patch cords and links over other links.</summary>
internal static class TapiFibres
{
    /// <summary>The nodes that only hang on one ROADM to send and receive, each with that ROADM.</summary>
    public static Dictionary<TapiNode, TapiNode> Transponders(List<TapiLink> links)
    {
        var roadmOf = new Dictionary<TapiNode, TapiNode>();
        foreach (var own in LinksAt(links))
        {
            var node = own.Key;
            var roadms = own.Select(link => link.Beyond(node)).Where(other => other.IsOnlyPhotonic).Distinct().ToList();
            var hasClients = node.Layers.Count > 0 && !node.IsOnlyPhotonic;
            var seemsOne = node.IsNamedTransponder || (hasClients && !own.Any(link => link.IsLine));
            var hasOtherFibre = own.Any(link => link.Layer != PortLayer.Channel && !link.Beyond(node).IsOnlyPhotonic);
            if (seemsOne && !hasOtherFibre && roadms is [{ IsNamedTransponder: false, IsNamedAmplifier: false } roadm])
            {
                roadmOf[node] = roadm;
            }
        }

        return roadmOf;
    }

    /// <summary>Without channels that run over lines, and without lines whose spans are links of their own.</summary>
    public static List<TapiLink> Lowest(List<TapiLink> links)
    {
        if (!links.Exists(link => link.IsLine))
        {
            return links;
        }

        var spansAt = LinksAt(links.Where(link => link.Layer == PortLayer.Transmission));
        var lineEnds = links
            .Where(link => link.Layer == PortLayer.Multiplex)
            .SelectMany(link => link.Nodes)
            .ToHashSet();
        var reachedFrom = lineEnds.ToDictionary(end => end, end => Reached(end, spansAt, lineEnds));
        return links.FindAll(link => link.Layer != PortLayer.Channel && !RidesOnSpans(link));

        bool RidesOnSpans(TapiLink link) =>
            link.Layer == PortLayer.Multiplex && reachedFrom[link.From.Node].Contains(link.To.Node);
    }

    /// <summary>The nodes that spans lead to, without passing the end of a line.</summary>
    private static HashSet<TapiNode> Reached(
        TapiNode start,
        ILookup<TapiNode, TapiLink> spansAt,
        HashSet<TapiNode> lineEnds
    )
    {
        HashSet<TapiNode> reached = [start];
        var open = new Stack<TapiNode>([start]);
        while (open.TryPop(out var node))
        {
            foreach (var next in spansAt[node].Select(span => span.Beyond(node)))
            {
                if (reached.Add(next) && !lineEnds.Contains(next))
                {
                    open.Push(next);
                }
            }
        }

        return reached;
    }

    private static ILookup<TapiNode, TapiLink> LinksAt(IEnumerable<TapiLink> links) =>
        links
            .SelectMany(link => link.Nodes.Select(node => (Node: node, Link: link)))
            .ToLookup(end => end.Node, end => end.Link);
}
