using Lineweave.Formats.Tables;

namespace Lineweave.Formats.Controllers;

/// <summary>What a port carries, from the lowest layer up.</summary>
internal enum PortLayer
{
    Unstated,

    /// <summary>A span of fibre from amplifier to amplifier (OTS).</summary>
    Transmission,

    /// <summary>A line from ROADM to ROADM (OMS).</summary>
    Multiplex,

    /// <summary>Only channels, such as OTSi or a media channel.</summary>
    Channel,
}

/// <summary>A node of a T-API topology.</summary>
internal sealed class TapiNode
{
    private readonly HashSet<string> words;

    public TapiNode(YangItem item, string topology)
    {
        Item = item;
        Topology = topology;
        Uuid = item.Required("uuid");
        Name = NameOf(item);
        Layers = LayersOf(item);
        words = [.. item.All("name").SelectMany(name => Headings.Words(name["value"] ?? ""))];
        foreach (var port in item.All("owned-node-edge-point"))
        {
            Ports.TryAdd(port["uuid"] ?? "", LayerOf(port));
        }
    }

    public YangItem Item { get; }

    public string Topology { get; }

    public string Uuid { get; }

    public string Name { get; }

    public List<string> Layers { get; }

    public Dictionary<string, PortLayer> Ports { get; } = [];

    /// <summary>It stands for a topology of other nodes.</summary>
    public bool IsAbstract =>
        Item.Child("encap-topology") is { } inner && (inner.Text is not null || inner.Children.Any());

    public bool IsOnlyPhotonic => Layers.Count > 0 && Layers.TrueForAll(IsPhotonic);

    // The standard has no field for a kind of device, so controllers put it among the names.
    public bool IsNamedTransponder =>
        words.Overlaps(["transponder", "muxponder", "xponder", "xpdr", "tpdr", "muxpdr", "tpd"]) && !IsNamedRoadm;

    public bool IsNamedAmplifier => words.Overlaps(["ila", "ola", "amplifier"]) && !IsNamedRoadm;

    private bool IsNamedRoadm => words.Contains("roadm");

    public static bool IsPhotonic(string layer) => layer is "PHOTONIC_MEDIA" or "OTSI" or "OCH" or "OMS" or "OTS";

    public static List<string> LayersOf(YangItem item) =>
        [
            .. item.All("layer-protocol-name")
                .Select(layer => layer.Text)
                .OfType<string>()
                .Select(layer => YangItem.Local(layer).ToUpperInvariant().Replace('-', '_')),
        ];

    /// <summary>Of several names, the one that is called a name, and not for instance a type.</summary>
    public static string NameOf(YangItem item)
    {
        var names = item.All("name").Where(name => (name["value"] ?? name.Text) is not null).ToList();
        var best = names.Find(name => IsCalled(name, "name")) ?? names.Find(name => !IsCalled(name, "type"));
        return best?["value"] ?? best?.Text ?? item["uuid"] ?? "";

        static bool IsCalled(YangItem name, string word) =>
            name["value-name"]?.Contains(word, StringComparison.OrdinalIgnoreCase) is true;
    }

    private static PortLayer LayerOf(YangItem port)
    {
        // From version 2.4 on, each qualifier is in an object with the number of its instances.
        var lists = port.Children.Where(child =>
            child.Name.StartsWith("supported-cep-layer-protocol-qualifier", StringComparison.OrdinalIgnoreCase)
        );
        var qualifiers = lists.Select(entry => entry.Text ?? entry["layer-protocol-qualifier"] ?? "");
        var marks = qualifiers.SelectMany(qualifier => qualifier.ToUpperInvariant().Split('_', ':')).ToHashSet();
        if (marks.Contains("OTS"))
        {
            return PortLayer.Transmission;
        }

        if (marks.Contains("OMS"))
        {
            return PortLayer.Multiplex;
        }

        string[] channels = ["OTSI", "OTSIA", "OTSIMC", "OTSIMCA", "MC", "MCA", "NMC", "NMCA", "SMC", "SMCA", "OCH"];
        return marks.Overlaps(channels) ? PortLayer.Channel : PortLayer.Unstated;
    }
}
