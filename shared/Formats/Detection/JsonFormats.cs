using Lineweave.Formats.Controllers;
using Lineweave.Formats.Graphs;
using Lineweave.Formats.Maps;
using static Lineweave.Formats.Detection.ForeignFormat;

namespace Lineweave.Formats.Detection;

/// <summary>Hands JSON to its reader, or says what else it is.</summary>
internal static class JsonFormats
{
    /// <summary>How many keys a refusal names.</summary>
    private const int MostNamedKeys = 5;

    private const string CollectFeatures = "Put GeoJSON's features under 'features' in one object.";

    public static void Read(ReadOnlyMemory<byte> json, Role role, ReadOptions options, FileContents contents)
    {
        var outline = new JsonOutline(json.Span);
        if (outline.IsSequence)
        {
            const string Advice = $"Put links into one list, for instance with 'jq --slurp'. {CollectFeatures}";
            throw new ForeignFormat("a sequence of JSON objects (JSON Lines)", Advice).Refusal(contents);
        }

        contents.IsMap = MapFormats.TryReadJson(json, outline.TopKeys, role, options, contents);
        if (contents.IsMap)
        {
            return;
        }

        if (outline.IsDesign)
        {
            throw contents.Place.Malformed("This is a design; expected a problem.");
        }

        if (outline.IsOwnForm)
        {
            ReadOwnForm(json, contents);
            return;
        }

        using var document = JsonItem.Parse(json, contents.Place, out var root);
        if (IsGnpy(root))
        {
            Gnpy.Read(root, contents);
        }
        else if (ControllerFormats.TryRead(YangItem.Of(root), contents))
        {
            return;
        }
        else if (outline.HasMisspeltNetwork || (root["network"].IsObject && root["demands"].IsList))
        {
            ReadOwnForm(json, contents);
        }
        else if (JsonGraph.In(root) is { } graph && (graph.HasEdgeList || role != Role.Network))
        {
            NodeLinkJson.Read(root, graph, contents);
        }
        else
        {
            throw Identify(root).Refusal(contents);
        }
    }

    private static void ReadOwnForm(ReadOnlyMemory<byte> json, FileContents contents)
    {
        contents.Format = "Lineweave's own JSON";
        ProblemJson.Read(json.Span, contents);
    }

    /// <summary>Cytoscape and drawing programs have "elements" too, but GNPy's have a uid.</summary>
    private static bool IsGnpy(JsonItem root)
    {
        var elements = root["elements"];
        var isTopology =
            elements.IsList && (root["connections"].Exists || elements.Items.Any(item => item["uid"].Exists));
        var isWrapped = root.Members.Any(member => member.Key.StartsWith("gnpy-", StringComparison.Ordinal));
        return isTopology || isWrapped || root["path-request"].Exists || root["Edfa"].Exists;
    }

    private static ForeignFormat Identify(JsonItem root)
    {
        var keys = root.Members.Select(member => member.Key).ToList();
        var locals = keys.Select(YangItem.Local).ToHashSet(StringComparer.OrdinalIgnoreCase);
        if (root["type"].Text == "Topology")
        {
            return new("TopoJSON", "Convert it to GeoJSON, for instance with topo2geo or mapshaper.");
        }

        if (locals.Overlaps(["geometryType", "spatialReference"]))
        {
            return new("a map in Esri JSON", ExportMap);
        }

        if (root["problem"].IsObject)
        {
            return new("a request to Lineweave's API", "Give only what stands under 'problem'.");
        }

        if (root.InAnyCase("context")["_topology"].Exists)
        {
            return new("a context in an early draft of T-API", "Export it in version 2 or later.");
        }

        if (locals.Overlaps(["error", "errors"]))
        {
            return new("a server's error message in JSON", "Fetch the file again.");
        }

        if (locals.Contains("nbformat"))
        {
            return new("a Jupyter notebook");
        }

        if (JsonGraph.In(root) is not null)
        {
            return new("JSON with 'nodes' but no list of 'links' or 'edges'", "A list of sites goes with --sites.");
        }

        if (root.Items.Any(item => item["type"].Text == "Feature"))
        {
            return new("a bare list of GeoJSON features", CollectFeatures);
        }

        return root.IsList
            ? new("a JSON list of something other than links")
            : new($"JSON of an unknown kind, with {Some(keys, Quote, MostNamedKeys)} at the top");
    }
}
