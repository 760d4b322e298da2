namespace Lineweave.Formats.Graphs;

/// <summary>SNDlib's XML form.</summary>
internal static class SndlibXml
{
    public static void Read(XmlItem root, FileContents contents)
    {
        contents.Format = "SNDlib XML";
        var structure = root.Child("networkStructure");
        var nodes = structure?.Child("nodes");
        var isDrawn = nodes?["coordinatesType"] == "pixel";
        foreach (var node in nodes?.Children("node") ?? [])
        {
            var at = node.Child("coordinates");
            var position = at is null ? null : Position.Of(Number(at, "x"), Number(at, "y"), isDrawn);
            contents.Sites.Add(new Site(node.Required("id"), null, position, node.Place));
        }

        var links = structure?.Child("links")?.Children("link") ?? [];
        foreach (var link in links)
        {
            var from = link.Required("source");
            var to = link.Required("target");
            contents.Spans.Add(new Span(link["id"], from, to, null, link.Place));
        }

        var demands = root.Child("demands")?.Children("demand").ToList() ?? [];
        foreach (var demand in demands)
        {
            var demandValue = Number(demand, "demandValue");
            var routingUnit = demand.Child("routingUnit") is null ? 1 : Number(demand, "routingUnit");
            var amount = demandValue * routingUnit;
            var from = demand.Required("source");
            var to = demand.Required("target");
            contents.Traffic.Add(new Traffic(demand["id"], from, to, amount ?? 0, demand.Place, IsMatrixEntry: true));
        }

        var hopLimits = demands.Count(demand => demand.Child("maxPathLength") is not null);
        var pathLists = demands.Count(demand => demand.Child("admissiblePaths") is not null);
        Sndlib.Finish(contents, hopLimits, pathLists, root.Child("meta")?.Child("unit")?.Text);

        double? Number(XmlItem item, string name) =>
            contents.Findings.Number(item.Child(name)?.Text, item.Place, $"'{name}'");
    }
}
