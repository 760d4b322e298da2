using System.Text.RegularExpressions;

namespace Lineweave.Formats.Controllers;

/// <summary>
/// Gathers OpenROADM's nodes into sites. A node is a part of a device, such as one degree of a ROADM, and a device
/// stands in a building, which has a CLLI code.
/// </summary>
internal sealed partial class OpenRoadmSites
{
    /// <summary>Fibre that is no longer may lie inside one building.</summary>
    private const double LongestPatchKm = 1;

    private readonly FileContents contents;
    private readonly HashSet<string> buildingNetworks;
    private readonly ILookup<(string Network, string Node), YangItem> otherNodes;
    private readonly OrderedDictionary<string, Device> devices = [];
    private readonly Dictionary<string, Device> deviceOfPart = [];
    private int groupedByName;

    public OpenRoadmSites(YangItem network, List<YangItem> all, FileContents contents)
    {
        this.contents = contents;
        var others = all.FindAll(other => other != network);
        buildingNetworks = [.. others.Where(ListsBuildings).Select(IetfNetworks.IdOf)];
        otherNodes = others.SelectMany(KeyedNodes).ToLookup(entry => entry.Key, entry => entry.Node);
        foreach (var node in network.All("node"))
        {
            AddPart(node);
        }
    }

    /// <summary>Adds the sites to the contents, and the spans with those sites as their ends.</summary>
    public void AddWith(List<Span> spans)
    {
        var fibres = new List<Fibre>();
        foreach (var span in spans)
        {
            var from = RoadmAt(span.From, span.Place);
            var to = RoadmAt(span.To, span.Place);
            if (from is not null && to is not null)
            {
                fibres.Add(new Fibre(span, from, to));
            }
        }

        contents.Findings.ThrowIfFaulty();
        var roadms = devices.Values.Where(device => device.IsRoadm).ToList();
        var joined = JoinInBuildings(roadms, fibres);
        foreach (var site in roadms.GroupBy(roadm => roadm.Site))
        {
            var position = site.Select(roadm => roadm.Position).FirstOrDefault(known => known is not null);
            contents.Sites.Add(new Site(site.Key, null, position, site.First().Place));
        }

        contents.Spans.AddRange(fibres.Select(fibre => fibre.Span with { From = fibre.From.Site, To = fibre.To.Site }));
        AddAliases(roadms);

        var findings = contents.Findings;
        contents.Reading.Add("a site for each ROADM");
        findings.Note(groupedByName, "node", "Grouped {0} with no supporting ROADM by the start of the id.");
        findings.Note(joined, "ROADM", "Made one site for each CLLI code of {0} that share theirs.");
        findings.Note(devices.Count - roadms.Count, "device", "Ignored {0} other than ROADMs, such as transponders.");
    }

    private static IEnumerable<((string, string) Key, YangItem Node)> KeyedNodes(YangItem network)
    {
        var id = IetfNetworks.IdOf(network);
        return network.All("node").Select(node => ((id, node["node-id"] ?? ""), node));
    }

    private static bool ListsBuildings(YangItem network) =>
        network.Child("network-types")?.Child("clli-network") is not null;

    private bool IsBuilding(YangItem support)
    {
        var network = support["network-ref"] ?? "";
        return buildingNetworks.Contains(network) || network.Contains("clli", StringComparison.OrdinalIgnoreCase);
    }

    private void AddPart(YangItem node)
    {
        var id = node.Required("node-id");
        var supports = node.All("supporting-node").ToList();
        var deviceSupport = supports.Find(support => !IsBuilding(support));
        var deviceNode = NodeOf(deviceSupport);
        var buildingSupport = supports.Concat(deviceNode?.All("supporting-node") ?? []).FirstOrDefault(IsBuilding);
        var deviceId = deviceSupport?["node-ref"];

        // Some controllers give a degree its own id as its support.
        if ((deviceId is null || deviceId == id) && WithoutPart(id) != id)
        {
            deviceId = WithoutPart(id);
            groupedByName++;
        }

        deviceId ??= buildingSupport?["node-ref"] ?? id;
        devices.TryAdd(deviceId, new Device(deviceId, node.Place));
        var device = devices[deviceId];
        var type = YangItem.Local(node["node-type"] ?? "").ToUpperInvariant();
        YangItem?[] describers = [node, deviceNode, NodeOf(buildingSupport)];
        device.IsRoadm |= type is "DEGREE" or "SRG" or "ROADM";
        device.Building ??= buildingSupport?["node-ref"];
        device.Position ??= describers.OfType<YangItem>().Select(YangPosition.Of).FirstOrDefault(at => at is not null);
        if (!deviceOfPart.TryAdd(id, device))
        {
            contents.Findings.Add(node.Place, "REPEATED_ID", $"The node {Quote(id)} is listed twice.");
        }
    }

    private YangItem? NodeOf(YangItem? support) =>
        otherNodes[(support?["network-ref"] ?? "", support?["node-ref"] ?? "")].FirstOrDefault();

    /// <summary>Null once the fault is recorded.</summary>
    private Device? RoadmAt(string part, Place place)
    {
        var device = deviceOfPart.GetValueOrDefault(part) ?? devices.GetValueOrDefault(WithoutPart(part));
        if (device is null)
        {
            contents.Findings.Add(place, "UNKNOWN_NODE", $"There is no node {Quote(part)} for this link to end at.");
            return null;
        }

        device.IsRoadm = true;
        return device;
    }

    /// <summary>ROADMs in one building are one site, unless a length of fibre between them shows otherwise.</summary>
    /// <returns>How many were joined.</returns>
    private int JoinInBuildings(List<Device> roadms, List<Fibre> fibres)
    {
        var spread = fibres
            .Where(fibre => fibre.From != fibre.To && fibre.From.Building == fibre.To.Building)
            .Where(fibre => fibre.Span.Km is null or > LongestPatchKm)
            .Select(fibre => fibre.From.Building)
            .ToHashSet();
        var shared = roadms
            .Where(roadm => roadm.Building is not null)
            .GroupBy(roadm => roadm.Building!)
            .Where(building => building.Count() > 1)
            .ToLookup(building => spread.Contains(building.Key));
        var together = shared[false].SelectMany(building => building).ToList();
        foreach (var roadm in together)
        {
            roadm.Site = roadm.Building!;
        }

        var apart = shared[true].Sum(building => building.Count());
        contents.Findings.Note(apart, "ROADM", "Kept {0} apart that share a CLLI code, as fibre runs between them.");
        return together.Count;
    }

    /// <summary>Demands may name a site by any device in it, or by its building.</summary>
    private void AddAliases(List<Device> roadms)
    {
        foreach (var roadm in roadms)
        {
            contents.Aliases.TryAdd(roadm.Id, roadm.Site);
        }

        var sitesIn = roadms.DistinctBy(roadm => roadm.Site).ToLookup(roadm => roadm.Building, roadm => roadm.Site);
        foreach (var device in devices.Values)
        {
            if (device.Building is { } building && sitesIn[building].Take(2).ToList() is [var site])
            {
                contents.Aliases.TryAdd(building, site);
                contents.Aliases.TryAdd(device.Id, site);
            }
        }
    }

    private static string WithoutPart(string id) => PartSuffix().Replace(id, "");

    [GeneratedRegex(@"(?<=.)[-_](DEG|SRG|XPDR)\d+$", RegexOptions.IgnoreCase)]
    private static partial Regex PartSuffix();

    private sealed record Fibre(Span Span, Device From, Device To);

    private sealed class Device(string id, Place place)
    {
        public string Id { get; } = id;

        public Place Place => place;

        public string Site { get; set; } = id;

        public string? Building { get; set; }

        public Position? Position { get; set; }

        public bool IsRoadm { get; set; }
    }
}
