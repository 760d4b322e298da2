namespace Lineweave.Formats.Controllers;

/// <summary>The photonic layer of a T-API context, across all its topologies.</summary>
internal sealed class Tapi(List<YangItem> topologies, FileContents contents)
{
    private readonly TapiNodes nodes = new(topologies);
    private readonly Findings findings = contents.Findings;

    public static bool IsTopology(YangItem item)
    {
        var hasParts =
            item.Child("node")?["uuid"] is not null || item.Child("link")?.Child("node-edge-point") is not null;
        return hasParts || (item.Is("topology") && item["uuid"] is not null);
    }

    public static bool IsContext(YangItem item) =>
        item.Is("topology-context") || item.Child("service-interface-point") is not null;

    public static string UuidOf(YangItem topology) => topology["uuid"] ?? "";

    public static void Read(List<YangItem> topologies, FileContents contents) =>
        new Tapi(topologies, contents).ReadAll();

    private void ReadAll()
    {
        contents.Format = "T-API";
        var chosen = NamedParts.Chosen(topologies, TapiNode.NameOf, "topology", contents);
        var layer = new TapiPhotonicLayer(nodes);
        var photonic = (chosen.Count > 0 ? chosen : topologies).SelectMany(layer.LinksOf).ToList();
        var roadmOf = TapiFibres.Transponders(photonic);
        var betweenSites = photonic.FindAll(link => !Array.Exists(link.Nodes, roadmOf.ContainsKey));
        var fibres = TapiFibres.Lowest(betweenSites);
        if (fibres.Count == 0)
        {
            throw layer.NoFibre(contents.Place);
        }

        var readIds = fibres.Select(link => link.Topology).ToHashSet();
        var keyOf = AddSites(fibres, readIds, roadmOf);
        ReportTopologies(topologies.FindAll(topology => readIds.Contains(UuidOf(topology))));
        AddSpans(fibres, keyOf);
        layer.Note(findings);
        findings.Note(betweenSites.Count - fibres.Count, "photonic link", "Ignored {0} carried over other links.");
        findings.Note(roadmOf.Count, "transponder", "Took {0} for equipment at the sites of ROADMs.");
        findings.Note(nodes.All.Count - keyOf.Count - roadmOf.Count, "node", "Ignored {0} that no fibre reaches.");
    }

    /// <returns>The key of each node that is a site.</returns>
    private Dictionary<TapiNode, string> AddSites(
        List<TapiLink> fibres,
        HashSet<string> readIds,
        Dictionary<TapiNode, TapiNode> roadmOf
    )
    {
        var linked = fibres.SelectMany(link => link.Nodes).ToHashSet();
        var keys = new UniqueIds(taken: []);
        var keyOf = new Dictionary<TapiNode, string>();
        foreach (var node in nodes.All.Where(node => linked.Contains(node) || IsLoneRoadm(node)))
        {
            keyOf[node] = keys.Like(node.Uuid);
            var kind = node.IsNamedAmplifier ? SiteKind.Amplifier : SiteKind.Ordinary;
            contents.Sites.Add(new Site(keyOf[node], node.Name, YangPosition.Of(node.Item), node.Item.Place, kind));
        }

        foreach (var (transponder, roadm) in roadmOf.Where(entry => keyOf.ContainsKey(entry.Value)))
        {
            contents.Aliases.TryAdd(transponder.Name, keyOf[roadm]);
        }

        return keyOf;

        bool IsLoneRoadm(TapiNode node) =>
            readIds.Contains(node.Topology)
            && node is { IsOnlyPhotonic: true, IsAbstract: false, IsNamedTransponder: false };
    }

    private void ReportTopologies(List<YangItem> read)
    {
        var names = NamedParts.Listed(read, TapiNode.NameOf);
        contents.Name = read is [var only] ? TapiNode.NameOf(only) : "";
        contents.Reading.Add($"the photonic layer of {names}");
        if (read.Count > 1)
        {
            findings.Note($"Read {read.Count:N0} topologies as one network: {names}. --sheet links=NAME chooses.");
        }
    }

    private void AddSpans(List<TapiLink> fibres, Dictionary<TapiNode, string> keyOf)
    {
        var lengths = new ChosenLengths(contents);
        foreach (var (item, _, from, to) in fibres)
        {
            var direction = YangItem.Local(item["direction"] ?? "");
            var isDirected = direction.Equals("UNIDIRECTIONAL", StringComparison.OrdinalIgnoreCase);
            var listed = item.All("risk-characteristic").SelectMany(risk => risk.All("risk-identifier-list"));
            var groups = listed.Select(group => group.Text).OfType<string>().Distinct().ToList();
            contents.Spans.Add(
                new Span(null, keyOf[from.Node], keyOf[to.Node], lengths.KmOf(item), item.Place, isDirected)
                {
                    RiskGroups = groups,
                    PairKey = string.Join('\n', groups.Order(StringComparer.Ordinal)),
                }
            );
        }

        contents.MayListBothWays = fibres.TrueForAll(link => link.Item["direction"] is null);
        lengths.Report();
    }
}
