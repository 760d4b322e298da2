using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Problems;

namespace Lineweave.Core.Model.Validation;

/// <summary>Finds the demands that no design can carry, whatever its line systems, and says why.</summary>
internal sealed class Obstacles(ProblemSpec spec, Instance whole)
{
    private const int MostNamesInText = 4;

    private readonly int[] part = whole.Network.Components(_ => true);
    private readonly int[] litPart = whole.Network.Components(whole.Transparency.AllowsLink);
    private readonly Dictionary<int, string> partNames = [];
    private readonly Dictionary<int, int[]> barriers = [];

    public bool LetPass(int demand) =>
        whole.Requests[demand] is { Units: > 0 } request
        && (
            request.Route?.All(end => whole.Transparency.AllowsLink(End.Link(end)))
            ?? litPart[request.Source] == litPart[request.Target]
        );

    /// <summary>Explains a demand with units that <see cref="LetPass"/> turns down.</summary>
    public Unserved Explain(int demand)
    {
        var request = whole.Requests[demand];
        var id = spec.Demands[demand].Id;
        if (part[request.Source] != part[request.Target])
        {
            var detail =
                $"No fibre connects the part of the network with {NameOf(part[request.Source])} "
                + $"to the part with {NameOf(part[request.Target])}.";
            return new Unserved(id, request.Units, "no path") { Detail = detail };
        }

        var tooLong = request.Route?.Select(End.Link).Where(link => !whole.Transparency.AllowsLink(link)).ToArray()
            ?? Barrier(request.Source);
        var subject = request.Route is null ? "Every path needs" : "The given route has";
        var links = Wording.Some(
            tooLong,
            link => $"{spec.Links[link].Id} ({whole.Network.Km(link):0.#} km)",
            MostNamesInText
        );
        return new Unserved(id, request.Units, "reach")
        {
            Detail =
                $"{subject} a link longer than the reach of {spec.Limits.ReachKm:0.###} km: {links}. "
                + "Raise the reach, or add a node on the link.",
            Links = [.. tooLong.Select(link => spec.Links[link].Id)],
        };
    }

    /// <summary>The shortest few links that leave the region which light can reach from a node.</summary>
    private int[] Barrier(int node)
    {
        const int MostLinks = 16;
        var (network, region) = (whole.Network, litPart[node]);
        if (!barriers.TryGetValue(region, out var links))
        {
            barriers[region] = links = [
                .. Enumerable
                    .Range(0, network.EndCount)
                    .Where(end => litPart[network.NodeAt(end)] == region && litPart[network.FarNode(end)] != region)
                    .Select(End.Link)
                    .OrderBy(network.Km)
                    .Take(MostLinks),
            ];
        }

        return links;
    }

    private string NameOf(int component)
    {
        if (!partNames.TryGetValue(component, out var name))
        {
            var members = Enumerable.Range(0, part.Length).Where(node => part[node] == component).ToArray();
            partNames[component] = name = Wording.Some(members, node => spec.Nodes[node].Id, MostNamesInText);
        }

        return name;
    }
}
