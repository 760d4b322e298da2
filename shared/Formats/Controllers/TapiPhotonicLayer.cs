namespace Lineweave.Formats.Controllers;

/// <summary>Picks the photonic links out of T-API topologies, and counts what it leaves.</summary>
internal sealed class TapiPhotonicLayer(TapiNodes nodes)
{
    /// <summary>How many layers a refusal names.</summary>
    private const int MostNamedLayers = 6;

    private readonly SortedSet<string> otherLayers = new(StringComparer.Ordinal);
    private readonly HashSet<(string? Uuid, TapiNode From, TapiNode To)> seen = [];
    private int otherLinks;
    private int outsideLinks;
    private int multipointLinks;
    private int repeatedLinks;

    public IEnumerable<TapiLink> LinksOf(YangItem topology)
    {
        var topologyId = Tapi.UuidOf(topology);
        foreach (var item in topology.All("link"))
        {
            var layers = TapiNode.LayersOf(item);
            if (!layers.TrueForAll(TapiNode.IsPhotonic))
            {
                CountOther(layers);
            }
            else if (LinkOf(item, topologyId) is { } link)
            {
                // A link that states no layer is in one that both its nodes have.
                if (layers.Count > 0 || Array.TrueForAll(link.Nodes, node => node.Layers.Exists(TapiNode.IsPhotonic)))
                {
                    yield return link;
                }
                else
                {
                    CountOther(link.From.Node.Layers);
                }
            }
        }
    }

    private void CountOther(List<string> layers)
    {
        otherLinks++;
        otherLayers.UnionWith(layers.Where(layer => !TapiNode.IsPhotonic(layer)));
    }

    /// <summary>Null once it is counted among those left out.</summary>
    private TapiLink? LinkOf(YangItem item, string topologyId)
    {
        var ends = item.All("node-edge-point").Select(end => nodes.Find(end, topologyId)).ToList();
        if (ends.Contains(null))
        {
            outsideLinks++;
            return null;
        }

        // A two-way link may list a port for each direction at each end.
        var distinct = ends.Count > 2 ? [.. ends.DistinctBy(end => end!.Node)] : ends;
        if (distinct is not [{ } from, { } to])
        {
            multipointLinks++;
            return null;
        }

        if (item["uuid"] is { } uuid && !seen.Add((uuid, from.Node, to.Node)))
        {
            repeatedLinks++;
            return null;
        }

        return new TapiLink(item, topologyId, from, to);
    }

    public InvalidInputException NoFibre(Place file)
    {
        var layers = Some([.. otherLayers], Quote, MostNamedLayers);
        var found = otherLayers.Count == 0 ? "" : $" Its other links are in {layers}.";
        return file.Malformed(
            $"This T-API file has no links between sites in the photonic layer (PHOTONIC_MEDIA), so no fibre.{found} "
                + "Export the topology of the line system."
        );
    }

    public void Note(Findings findings)
    {
        findings.Note(otherLinks, "link", "Ignored {0} outside the photonic layer.");
        findings.Note(outsideLinks, "link", "Ignored {0} to topologies that are not in the file.");
        findings.Note(multipointLinks, "link", "Ignored {0} with more or fewer ends than two.");
        findings.Note(repeatedLinks, "link", "Ignored {0} that the file lists for a second time.");
    }
}
