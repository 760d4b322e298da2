namespace Lineweave.Formats.Controllers;

/// <summary>The networks of an RFC 8345 document: chooses the one that is fibre, and reads it.</summary>
internal static class IetfNetworks
{
    public static bool IsNetwork(YangItem item) =>
        item["network-id"] is not null || (item.Is("network") && item.Child("node")?["node-id"] is not null);

    public static void Read(List<YangItem> networks, FileContents contents)
    {
        var network = NamedParts.One(networks, IdOf, "network", contents) ?? Choose(networks, contents);
        var isOpenRoadm = OpenRoadm.HasFibre(network);
        contents.Format = isOpenRoadm ? "OpenROADM" : "RFC 8345 topology";
        contents.Name = IdOf(network);
        contents.Reading.Add($"network {Quote(IdOf(network))}");
        var others = networks.FindAll(other => other != network && HasLinks(other));
        contents.Findings.Note(
            others.Count,
            "other network",
            $"Ignored the links of {{0}}: {NamedParts.Listed(others, IdOf)}. --sheet links=NAME chooses the network."
        );
        if (isOpenRoadm)
        {
            OpenRoadm.Read(network, networks, contents);
        }
        else if (OpenRoadm.IsOtherLayer(network))
        {
            throw NoFibre([network], contents);
        }
        else
        {
            ReadPlain(network, contents);
        }
    }

    public static string IdOf(YangItem network) => network["network-id"] ?? "";

    public static (string From, string To) EndsOf(YangItem link) =>
        (End(link, "source", "source-node"), End(link, "destination", "dest-node"));

    private static string End(YangItem link, string side, string leaf) =>
        link.Child(side)?[leaf] ?? throw link.Place.Malformed($"Expected '{side}' with a '{leaf}' in this link.");

    private static bool HasLinks(YangItem network) => network.Child("link") is not null;

    /// <summary>The one with ROADMs' fibre, or else the lowest: one that rests on no other that has links.</summary>
    private static YangItem Choose(List<YangItem> networks, FileContents contents)
    {
        var candidates = networks.FindAll(OpenRoadm.HasFibre);
        if (candidates.Count == 0)
        {
            var linked = networks.FindAll(network => HasLinks(network) && !OpenRoadm.IsOtherLayer(network));
            var linkedIds = linked.Select(IdOf).ToHashSet();
            var lowest = linked.FindAll(network => !linkedIds.Overlaps(SupportsOf(network)));
            candidates = lowest.Count > 0 ? lowest : linked;
        }

        return candidates switch
        {
            [] => throw NoFibre(networks, contents),
            [var only] => only,
            _ => throw contents.Place.Malformed(
                $"Several networks may be the fibre: {NamedParts.Listed(candidates, IdOf)}. "
                    + "Choose one with --sheet links=NAME."
            ),
        };
    }

    private static IEnumerable<string> SupportsOf(YangItem network) =>
        network.All("supporting-network").Select(support => support["network-ref"] ?? "");

    private static InvalidInputException NoFibre(List<YangItem> networks, FileContents contents) =>
        contents.Place.Malformed(
            $"This RFC 8345 document has no fibre in {NamedParts.Listed(networks, IdOf)}. From an OpenROADM "
                + "controller, export the network 'openroadm-topology' with its ROADM-TO-ROADM links."
        );

    /// <summary>RFC 8345 alone says nothing of layers or lengths.</summary>
    private static void ReadPlain(YangItem network, FileContents contents)
    {
        foreach (var node in network.All("node"))
        {
            contents.Sites.Add(new Site(node.Required("node-id"), node["name"], YangPosition.Of(node), node.Place));
        }

        var lengths = new ChosenLengths(contents);
        foreach (var link in network.All("link"))
        {
            var (from, to) = EndsOf(link);
            var groups = link.Within("te-srlgs").SelectMany(list => list.All("value")).Select(group => group.Text);
            var span = new Span(null, from, to, lengths.KmOf(link), link.Place, IsDirected: true);
            contents.Spans.Add(span with { RiskGroups = [.. groups.OfType<string>().Distinct()] });
        }

        lengths.Report();
        contents.Findings.Note(
            contents.Spans.Count,
            "link",
            "Took all {0} for fibre, although the file does not say that it describes the optical layer."
        );
    }
}
