namespace Lineweave.Formats.Graphs;

/// <summary>Net2Plan's .n2p, in its unversioned dialect, which counts nodes by position, and in the layered ones.</summary>
internal static class Net2Plan
{
    public static void Read(XmlItem root, FileContents contents)
    {
        var (findings, topology) = (contents.Findings, root.Child("physicalTopology"));
        (contents.Name, contents.RefersByPosition) = (root["name"] ?? "", true);
        var standIns = new HashSet<string>();
        foreach (var (index, node) in (topology ?? root).Children("node").Index())
        {
            var key = (topology is null ? node["id"] : null) ?? $"{index}";
            if (
                node.Children("tag")
                    .Any(tag => tag["value"]?.Contains("INDICATIONVIRTUAL", StringComparison.Ordinal) is true)
            )
            {
                standIns.Add(key);
                continue;
            }

            contents.Sites.Add(
                new Site(
                    key,
                    node["name"],
                    Position.Of(Numeral.Plain(node["xCoord"]), Numeral.Plain(node["yCoord"])),
                    node.Place
                )
            );
        }

        var layer = topology ?? ChooseLayer(root, findings);
        foreach (var link in layer.Children("link"))
        {
            var km = (link["lengthInKm"] ?? link["linkLengthInKm"]) is { } stated
                ? findings.Number(stated, link.Place, "the length")
                : null;
            contents.Spans.Add(
                new Span(
                    null,
                    link.Required("originNodeId"),
                    link.Required("destinationNodeId"),
                    km,
                    link.Place,
                    IsDirected: true
                )
            );
        }

        foreach (var demand in layer.Children("demand").Concat(root.Child("demandSet")?.Children("demandEntry") ?? []))
        {
            var amount = findings.Number(
                demand["offeredTraffic"] ?? demand["offeredTrafficInErlangs"],
                demand.Place,
                "the offered traffic"
            );
            contents.Traffic.Add(
                new Traffic(
                    null,
                    demand.Required("ingressNodeId"),
                    demand.Required("egressNodeId"),
                    amount ?? 0,
                    demand.Place,
                    IsMatrixEntry: true
                )
            );
        }

        contents.Spans.RemoveAll(span => standIns.Contains(span.From) || standIns.Contains(span.To));
        contents.Traffic.RemoveAll(entry => standIns.Contains(entry.From) || standIns.Contains(entry.To));
        findings.Note(standIns.Count, "anycast node", "Ignored {0}, with their links and demands.");
        findings.Note(layer.Children("multicastDemand").Count(), "multicast demand", "Ignored {0}.");
    }

    /// <summary>The layer named WDM, or else the lowest: one whose links no other layer carries.</summary>
    private static XmlItem ChooseLayer(XmlItem root, Findings findings)
    {
        var layers = root.Children("layer").ToList();
        var carried = root.Children("layerCouplingDemand").Select(coupling => coupling["upperLayerLinkId"]).ToHashSet();
        var chosen = layers.Find(layer => layer["name"]?.Contains("WDM", StringComparison.OrdinalIgnoreCase) is true)
            ?? layers.Find(layer =>
                layer.Child("link") is not null && !layer.Children("link").Any(link => carried.Contains(link["id"]))
            )
            ?? layers.FirstOrDefault()
            ?? root;
        findings.Note(
            layers.Count - 1,
            "other layer",
            $"Read the layer {Quote(chosen["name"] ?? "")}, and ignored {{0}}."
        );
        return chosen;
    }
}
