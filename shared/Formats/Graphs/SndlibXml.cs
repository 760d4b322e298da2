namespace Lineweave.Formats.Graphs;

/// <summary>SNDlib's XML form.</summary>
internal static class SndlibXml
{
    public static void Read(XmlItem root, FileContents contents)
    {
        var (structure, findings) = (root.Child("networkStructure"), contents.Findings);
        var nodes = structure?.Child("nodes");
        foreach (var node in nodes?.Children("node") ?? [])
        {
            var at = node.Child("coordinates");
            var position = at is null
                ? null
                : Position.Of(Number(at, "x"), Number(at, "y"), isDrawn: nodes!["coordinatesType"] == "pixel");
            contents.Sites.Add(new Site(node.Required("id"), null, position, node.Place));
        }

        contents.Spans.AddRange(
            structure
                ?.Child("links")
                ?.Children("link")
                .Select(link => new Span(
                    link["id"],
                    link.Required("source"),
                    link.Required("target"),
                    null,
                    link.Place
                ))
                ?? []
        );
        var demands = root.Child("demands")?.Children("demand").ToList() ?? [];
        foreach (var demand in demands)
        {
            var amount =
                Number(demand, "demandValue")
                * (demand.Child("routingUnit") is null ? 1 : Number(demand, "routingUnit"));
            contents.Traffic.Add(
                new Traffic(
                    demand["id"],
                    demand.Required("source"),
                    demand.Required("target"),
                    amount ?? 0,
                    demand.Place,
                    IsMatrixEntry: true
                )
            );
        }

        Sndlib.Finish(
            contents,
            demands.Count(demand => demand.Child("maxPathLength") is not null),
            demands.Count(demand => demand.Child("admissiblePaths") is not null)
        );

        double? Number(XmlItem item, string name) => findings.Number(item.Child(name)?.Text, item.Place, $"'{name}'");
    }
}
