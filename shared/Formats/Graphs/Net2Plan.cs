namespace Lineweave.Formats.Graphs;

/// <summary>
/// Net2Plan's .n2p, in its unversioned dialect, which counts nodes by position, and in the layered ones.
/// </summary>
internal static class Net2Plan
{
    public static void Read(XmlItem root, FileContents contents)
    {
        var findings = contents.Findings;
        contents.Format = "Net2Plan";
        contents.Name = root["name"] ?? "";
        contents.RefersByPosition = true;

        // Only the unversioned dialect has this element.
        var topology = root.Child("physicalTopology");
        var nodes = (topology ?? root).Children("node");
        var standIns = new HashSet<string>();
        foreach (var (index, node) in nodes.Index())
        {
            var statedId = topology is null ? node["id"] : null;
            var key = statedId ?? $"{index}";
            if (IsAnycastStandIn(node))
            {
                standIns.Add(key);
                continue;
            }

            var position = Position.Of(Numeral.Plain(node["xCoord"]), Numeral.Plain(node["yCoord"]));
            contents.Sites.Add(new Site(key, node["name"], position, node.Place));
        }

        var layer = topology ?? ChooseLayer(root, contents);
        foreach (var link in layer.Children("link"))
        {
            contents.Spans.Add(SpanOf(link, contents));
        }

        var unversionedDemands = root.Child("demandSet")?.Children("demandEntry") ?? [];
        foreach (var demand in layer.Children("demand").Concat(unversionedDemands))
        {
            contents.Traffic.Add(TrafficOf(demand, findings));
        }

        contents.Spans.RemoveAll(span => standIns.Contains(span.From) || standIns.Contains(span.To));
        contents.Traffic.RemoveAll(entry => standIns.Contains(entry.From) || standIns.Contains(entry.To));
        findings.Note(standIns.Count, "anycast node", "Ignored {0}, with their links and demands.");
        findings.Note(layer.Children("multicastDemand").Count(), "multicast demand", "Ignored {0}.");
        if (contents.Spans.Exists(span => span.Km is not null))
        {
            contents.Reading.Add($"lengths in {contents.Overruling.TakeLengthUnit()?.Name ?? "km"}");
        }

        TrafficMeasure.Apply(contents, layer["demandTrafficUnitsName"]);
    }

    /// <summary>Other programs call their root "network" too.</summary>
    public static bool Fits(XmlItem root) => root.Children().Any(IsOwnPart);

    private static bool IsOwnPart(XmlItem part) =>
        part.Name is "layer" or "physicalTopology" or "demandSet"
        || (part["originNodeId"] ?? part["ingressNodeId"] ?? part["xCoord"]) is not null;

    private static bool IsAnycastStandIn(XmlItem node) =>
        node.Children("tag").Any(tag => tag["value"]?.Contains("INDICATIONVIRTUAL", StringComparison.Ordinal) is true);

    private static Span SpanOf(XmlItem link, FileContents contents)
    {
        var length = link["lengthInKm"] ?? link["linkLengthInKm"];
        var km = length is null ? null : contents.Findings.Number(length, link.Place, "the length");
        if (km is not null)
        {
            km *= contents.Overruling.TakeLengthUnit()?.Km ?? 1;
        }

        var from = link.Required("originNodeId");
        var to = link.Required("destinationNodeId");
        return new Span(null, from, to, km, link.Place, IsDirected: true);
    }

    private static Traffic TrafficOf(XmlItem demand, Findings findings)
    {
        var offered = demand["offeredTraffic"] ?? demand["offeredTrafficInErlangs"];
        var amount = findings.Number(offered, demand.Place, "the offered traffic") ?? 0;
        var from = demand.Required("ingressNodeId");
        var to = demand.Required("egressNodeId");
        return new Traffic(null, from, to, amount, demand.Place, IsMatrixEntry: true);
    }

    /// <summary>The planner's, the one named WDM, or else the lowest: one whose links no other carries.</summary>
    private static XmlItem ChooseLayer(XmlItem root, FileContents contents)
    {
        var layers = root.Children("layer").ToList();
        var carried = root.Children("layerCouplingDemand").Select(coupling => coupling["upperLayerLinkId"]).ToHashSet();
        var chosen = NamedParts.One(layers, layer => layer["name"] ?? "", "layer", contents);
        chosen ??= layers.Find(IsNamedWdm) ?? layers.Find(IsLowest) ?? layers.FirstOrDefault() ?? root;
        var name = Quote(chosen["name"] ?? "");
        contents.Findings.Note(layers.Count - 1, "other layer", $"Read the layer {name}, and ignored {{0}}.");
        if (layers.Count > 1)
        {
            contents.Reading.Add($"layer {name}");
        }

        return chosen;

        static bool IsNamedWdm(XmlItem layer) =>
            layer["name"]?.Contains("WDM", StringComparison.OrdinalIgnoreCase) is true;

        bool IsLowest(XmlItem layer)
        {
            var links = layer.Children("link").ToList();
            return links.Count > 0 && !links.Exists(link => carried.Contains(link["id"]));
        }
    }
}
