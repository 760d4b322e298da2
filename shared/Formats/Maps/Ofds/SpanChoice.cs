namespace Lineweave.Formats.Maps.Ofds;

/// <summary>Picks the spans that can carry light, and says what it passes over.</summary>
internal static class SpanChoice
{
    private static readonly string[] UnbuiltStatuses = ["proposed", "planned", "underConstruction", "inactive"];
    private static readonly string[] Fibre = ["fibre", "fiber"];

    public static List<OfdsSpan> Usable(MapData map, FileContents contents)
    {
        var spans = map.Spans.ToList();
        var gone = spans.RemoveAll(span => FeatureChoice.IsGone(span.Status));
        var notFibre = spans.RemoveAll(span => span.Media.Count > 0 && !span.Media.Any(IsFibre));
        var nowhere = spans.RemoveAll(span => !span.NamesEnds && span.Route.Count == 0);
        if (spans.Count == 0)
        {
            throw new InvalidInputException(contents.Place.ToString(), "EMPTY_NETWORK", WhyNone(map));
        }

        var findings = contents.Findings;
        var unbuilt = spans.Count(span => UnbuiltStatuses.Contains(span.Status, StringComparer.OrdinalIgnoreCase));
        findings.Note(gone, "decommissioned span", "Dropped {0}.");
        findings.Note(notFibre, "span", "Dropped {0} of microwave, copper or another medium that is not fibre.");
        findings.Note(nowhere, "span", "Dropped {0} with neither two ends nor a route.");
        findings.Note(unbuilt, "span", "Kept {0} with the status proposed, planned, under construction or inactive.");
        findings.Note(
            spans.Count(span => span.HasFibreCount),
            "span",
            "Ignored the fibreCount of {0}, which does not say how many are free. --fiber-pairs sets the pairs."
        );
        return spans;
    }

    private static bool IsFibre(string medium) => Fibre.Contains(medium, StringComparer.OrdinalIgnoreCase);

    private static string WhyNone(MapData map)
    {
        if (map.Spans.Count > 0)
        {
            return "Every OFDS span is decommissioned, is not fibre, or has neither two ends nor a route.";
        }

        if (map.Nodes.Count > 0)
        {
            return "The file has OFDS nodes but no spans. Give it with --sites, beside the file of spans.";
        }

        return map.References.Count > 0
            ? "The OFDS network only links to its nodes and spans, and links are never followed. Download them."
            : "The OFDS network has no spans.";
    }
}
