namespace Lineweave.Formats.Graphs;

/// <summary>GNPy's JSON: a topology or path requests, plain or wrapped as YANG.</summary>
internal static class Gnpy
{
    public static void Read(JsonItem root, FileContents contents)
    {
        var parts = Unwrapped(root).SelectMany(Unwrapped).ToList();
        var (topology, requests) = (
            parts.FindIndex(part => part["elements"].Exists),
            parts.FindIndex(part => part["path-request"].Exists)
        );
        if (topology < 0 && requests < 0)
        {
            throw contents.Place.Malformed(
                "This GNPy file has neither 'elements' nor 'path-request'. Is it the equipment library?"
            );
        }

        if (topology >= 0)
        {
            new GnpyTopology(parts[topology], contents).Read();
        }

        if (requests >= 0)
        {
            ReadRequests(parts[requests], contents);
        }
    }

    private static IEnumerable<JsonItem> Unwrapped(JsonItem item) =>
        item
            .Members.Where(member => member.Key.StartsWith("gnpy-", StringComparison.Ordinal))
            .Select(member => member.Value)
            .Prepend(item);

    private static void ReadRequests(JsonItem root, FileContents contents)
    {
        var findings = contents.Findings;
        foreach (var request in root["path-request"].Items)
        {
            var bandwidth = request["path-constraints"]["te-bandwidth"]["path_bandwidth"];
            var bits = bandwidth.Text is null
                ? null
                : findings.Number(bandwidth.Text, bandwidth.Place, "'path_bandwidth'");
            contents.Traffic.Add(
                new Traffic(
                    request["request-id"].Text,
                    request.Required("source"),
                    request.Required("destination"),
                    bits / 1e9 ?? 0,
                    request.Place,
                    IsMatrixEntry: false,
                    IsGigabits: true
                )
            );
        }

        findings.Note(
            root["synchronization"].Items.Count(),
            "disjointness group",
            "Ignored {0}: the routes may share links and sites."
        );
        findings.Note(
            root["path-request"].Items.Count(request => request["explicit-route-objects"].Exists),
            "request",
            "Ignored the explicit routes of {0}."
        );
    }
}
