using Lineweave.Core.Model.Graphs;

namespace Lineweave.Core.Model.Instances;

/// <summary>Makes a link of each fibre pair, so that joins, routes and wavelengths mean what they always do.</summary>
/// <remarks>
/// A link's first pair keeps its number, so a path over the links is also one over their first pairs.
/// </remarks>
internal static class FibrePairs
{
    /// <summary>
    /// A pair that capacity does not call for can still spare conversions, so a few more are offered.
    /// </summary>
    private const int SparePairs = 3;

    /// <summary>Bounds the memory, whatever the links claim to hold.</summary>
    private const int MostFibres = 400_000;

    public static Instance Unbundle(Instance instance)
    {
        var network = instance.Network;
        var links = Enumerable.Range(0, network.LinkCount);
        var installedOn = instance.Installed.SelectMany(line => line).CountBy(End.Link).ToDictionary();
        var forAllTraffic = 1 + ((instance.Units - 1) / instance.Capacity);
        var offered = (int)Math.Min(forAllTraffic + SparePairs, MostFibres / Math.Max(1, network.LinkCount));
        var further = links.SelectMany(link => Enumerable.Repeat(link, PairsOffered(link) - 1));
        int[] ducts = [.. links, .. further];

        var fibres = Of(network, ducts, ducts);
        var unused = links.Select(_ => new Queue<int>()).ToArray();
        foreach (var (fibre, duct) in ducts.Index())
        {
            unused[duct].Enqueue(fibre);
        }

        int[][] installed = [.. instance.Installed.Select(line => line.Select(OnNextUnused).ToArray())];
        return new Instance(
            fibres,
            instance.Requests,
            installed,
            instance.Limits,
            instance.AllowRepeatedNodes,
            instance.Tariff,
            instance.Live
        );

        int PairsOffered(int link) => Math.Min(network.PairsOf(link), installedOn.GetValueOrDefault(link) + offered);

        int OnNextUnused(int end) => End.Moved(end, unused[End.Link(end)].Dequeue());
    }

    /// <summary>A network of copies of some links.</summary>
    public static Network Of(Network network, int[] links, int[] ducts)
    {
        var ends = links.SelectMany(link => new[] { End.First(link), End.Far(End.First(link)) });
        return new Network(network.NodeCount, [.. ends.Select(network.NodeAt)], [.. links.Select(network.Km)])
        {
            Ducts = ducts,
            RiskGroups = network.RiskGroups is null ? null : [.. links.Select(network.GroupsOf)],
            Noise = network.Noise is { } noise ? [.. links.Select(link => noise[link])] : null,
        };
    }
}
