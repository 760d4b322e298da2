namespace Lineweave.Formats.Maps.Ofds;

/// <summary>The standard's JSON, where a span's ends are ids, and its GeoJSON, where they are whole nodes.</summary>
internal static class OfdsJson
{
    /// <summary>A package of networks, or one network alone.</summary>
    public static bool TryRead(JsonItem root, MapData map)
    {
        var package = root.Get("networks");
        List<JsonItem> networks = package.Exists ? [.. package.Items] : [root];
        if (!networks.Exists(IsNetwork))
        {
            return false;
        }

        map.Formats.Add($"{OfdsNetwork.Format} JSON");
        map.Name ??= networks.Count == 1 ? networks[0].Get("name").Text : null;
        AddReferences(root, map);
        foreach (var network in networks)
        {
            var id = TextOf(network, "id") ?? "";
            var nodes = network.Get("nodes").Items;
            var spans = network.Get("spans").Items;
            map.Nodes.AddRange(nodes.Select(node => NodeOf(id, node, node.Get("location"), map)));
            map.Spans.AddRange(spans.Select(span => SpanOf(id, span, span.Get("route"), map)));
            if (package.Exists)
            {
                AddReferences(network, map);
            }
        }

        return true;
    }

    public static bool AreFeatures(List<JsonItem> features) =>
        features
            .Select(feature => feature.Get("properties"))
            .Any(properties =>
                properties.Get("start").Get("id").Exists
                || (TextOf(properties, "featureType") is "node" or "span" && properties.Get("id").Exists)
                || (properties.Get("network").Get("id").Exists && properties.Get("id").Exists)
            );

    public static void ReadFeatures(List<JsonItem> features, MapData map)
    {
        map.Formats.Add($"{OfdsNetwork.Format} GeoJSON");
        foreach (var feature in features)
        {
            var properties = feature.Get("properties");
            var geometry = feature.Get("geometry");
            var network = TextOf(properties.Get("network"), "id") ?? "";
            map.Name ??= properties.Get("network").Get("name").Text;
            if (IsNode(properties, geometry))
            {
                map.Nodes.Add(NodeOf(network, properties.Exists ? properties : feature, geometry, map));
                continue;
            }

            map.Spans.Add(SpanOf(network, properties.Exists ? properties : feature, geometry, map));
            JsonItem[] ends = [properties.Get("start"), properties.Get("end")];
            foreach (var end in ends.Where(end => TextOf(end, "id") is not null))
            {
                map.Nodes.Add(NodeOf(network, end, end.Get("location"), map) with { IsCopy = true });
            }
        }
    }

    private static bool IsNetwork(JsonItem network)
    {
        var spans = network.Get("spans").Items;
        var links = network.Get("links").Items;
        if (spans.Any(span => span.Get("start").Exists || span.Get("route").Get("coordinates").Exists))
        {
            return true;
        }

        // The links of a graph are fibres, and those of the standard are web addresses.
        var hasLocations = network.Get("nodes").Items.Any(node => node.Get("location").Get("coordinates").Exists);
        return links.Any() ? links.All(link => link.Get("href").Exists) : hasLocations;
    }

    /// <summary>Versions before 0.3 do not say which a feature is.</summary>
    private static bool IsNode(JsonItem properties, JsonItem geometry)
    {
        if (TextOf(properties, "featureType") is { } type)
        {
            return type.Equals("node", StringComparison.OrdinalIgnoreCase);
        }

        var isPoint = "Point".Equals(TextOf(geometry, "type"), StringComparison.OrdinalIgnoreCase);
        return isPoint || !(geometry.Exists || properties.Get("start").Exists || properties.Get("end").Exists);
    }

    /// <summary>Further pages, and files of nodes and spans. The link to the schema is no loss.</summary>
    private static void AddReferences(JsonItem owner, MapData map)
    {
        var links = owner.Get("links");
        var toData = links.Items.Where(link => TextOf(link, "rel") != "describedby");
        map.References.AddRange(toData.Select(link => TextOf(link, "href")).OfType<string>());
        map.References.AddRange(links.Members.Select(page => page.Value.Text).OfType<string>());
    }

    private static OfdsNode NodeOf(string network, JsonItem node, JsonItem location, MapData map)
    {
        var id = TextOf(node, "id") ?? throw node.Place.Malformed("Expected an 'id' for this node.");
        Waypoint? point = GeoJsonShapes.Of(location, map).Points is [var only] ? only : null;
        return new OfdsNode(network, id, TextOf(node, "name"), point, node.Place);
    }

    private static OfdsSpan SpanOf(string network, JsonItem span, JsonItem route, MapData map)
    {
        var medium = span.Get("transmissionMedium");
        return new OfdsSpan(network, TextOf(span, "id"), EndOf(span, "start"), EndOf(span, "end"), span.Place)
        {
            Route = GeoJsonShapes.Of(route, map).Lines,
            FibreLength = LengthOf(span),
            IsDirected = "true".Equals(TextOf(span, "directed"), StringComparison.OrdinalIgnoreCase),
            Status = TextOf(span, "status"),
            Media = [.. medium.Items.Append(medium).Select(item => item.Text).OfType<string>()],
            HasFibreCount = span.Get("fibreCount").Exists,
        };
    }

    private static double? LengthOf(JsonItem span)
    {
        if (TextOf(span, "fibreLength") is not { } text)
        {
            return null;
        }

        return Numeral.Plain(text)
            ?? throw span.Place.Malformed($"Expected a number for 'fibreLength', but found {Quote(text)}.");
    }

    private static string? EndOf(JsonItem span, string end) => TextOf(span, end) ?? TextOf(span.Get(end), "id");

    private static string? TextOf(JsonItem item, string member) =>
        item.Get(member).Text?.Trim() is { Length: > 0 } text ? text : null;
}
