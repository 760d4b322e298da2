namespace Lineweave.Formats.Graphs;

/// <summary>GNPy's JSON: a topology or path requests, plain or wrapped as YANG.</summary>
internal static class Gnpy
{
    private const double BitsPerGigabit = 1e9;

    public static void Read(JsonItem root, FileContents contents)
    {
        contents.Format = "GNPy";
        var parts = Unwrapped(root).SelectMany(Unwrapped).ToList();
        var topology = parts.FindIndex(part => part["elements"].Exists);
        var requests = parts.FindIndex(part => part["path-request"].Exists);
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

    /// <summary>The item itself, and what its YANG wrappers hold.</summary>
    private static IEnumerable<JsonItem> Unwrapped(JsonItem item)
    {
        var wrappers = item.Members.Where(member => member.Key.StartsWith("gnpy-", StringComparison.Ordinal));
        return wrappers.Select(wrapper => wrapper.Value).Prepend(item);
    }

    private static void ReadRequests(JsonItem root, FileContents contents)
    {
        var findings = contents.Findings;
        var requests = root["path-request"].Items.ToList();
        foreach (var request in requests)
        {
            var bandwidth = BandwidthOf(request, findings);
            var id = request["request-id"].Text;
            var from = request.Required("source");
            var to = request.Required("destination");
            contents.Traffic.Add(new Traffic(id, from, to, bandwidth, request.Place, IsMatrixEntry: false));
        }

        if (requests.Count > 0 && !TrafficMeasure.TryOverrule(contents))
        {
            TakeAsBitRates(contents);
        }

        contents.DisjointGroups.AddRange(root["synchronization"].Items.Select(GroupOf));
        var routed = requests.Count(request => request["explicit-route-objects"].Exists);
        findings.Note(routed, "request", "Ignored the explicit routes of {0}.");
    }

    private static void TakeAsBitRates(FileContents contents)
    {
        for (var i = 0; i < contents.Traffic.Count; i++)
        {
            var entry = contents.Traffic[i];
            contents.Traffic[i] = entry with { Amount = entry.Amount / BitsPerGigabit, IsGigabits = true };
        }

        contents.Reading.Add("traffic from 'path_bandwidth' in bit/s");
    }

    private static DisjointGroup GroupOf(JsonItem synchronization)
    {
        var vector = synchronization["svec"];
        var ids = vector["request-id-number"].Items.Select(id => id.Text ?? "");
        var disjointness = vector["disjointness"].Text ?? "";
        var avoidsNodes = disjointness.Contains("node", StringComparison.OrdinalIgnoreCase);
        return new DisjointGroup([.. ids], avoidsNodes ? Protection.Node : Protection.Link);
    }

    private static double BandwidthOf(JsonItem request, Findings findings)
    {
        var bandwidth = request["path-constraints"]["te-bandwidth"]["path_bandwidth"];
        if (bandwidth.Text is null)
        {
            return 0;
        }

        return findings.Number(bandwidth.Text, bandwidth.Place, "'path_bandwidth'") ?? 0;
    }
}
