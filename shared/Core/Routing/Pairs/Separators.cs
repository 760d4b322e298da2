using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Routing.Pairs;

/// <summary>Finds the risks that every path between two nodes runs, over the usable links.</summary>
internal sealed class Separators(Risks risks, Network network, Func<int, bool> isUsable)
{
    /// <summary>Bounds the memory on a network with thousands of bridges.</summary>
    private const int MostKept = 2_000;

    /// <summary>For each risk, the part of the network in which each node is left when it strikes.</summary>
    private readonly Dictionary<int, int[]> partsAfter = [];

    public bool Parts(int risk, Request request)
    {
        if (!partsAfter.TryGetValue(risk, out var partOf))
        {
            if (partsAfter.Count == MostKept)
            {
                partsAfter.Clear();
            }

            var dark = risks.LinksOf(risk).ToHashSet();
            partOf = network.Components(link => isUsable(link) && !dark.Contains(link));
            partsAfter[risk] = partOf;
        }

        return partOf[request.Source] != partOf[request.Target];
    }
}
