using System.Numerics;
using Lineweave.Core.Model.Graphs;

namespace Lineweave.Core.Methods.Exact;

/// <summary>
/// Chooses where a <see cref="LineTree{TBits}"/> begins its next line: at the node with the most traffic still to serve
/// for the fewest free links. Any choice leads to an optimum; a good one makes the bound rise sooner.
/// </summary>
internal sealed class LineStarter<TBits>(Network network, FreeLinks<TBits> free, SmallDemandTable<TBits> demands)
    where TBits : unmanaged, IBinaryInteger<TBits>
{
    /// <summary>
    /// A node's traffic is divided by its number of free links to this power. It is high, so that few links, and hence
    /// few branches, count for more than much traffic.
    /// </summary>
    private const double FreeLinksExponent = 5;

    /// <summary>The work done so far: for each choice, one unit for each pair of nodes.</summary>
    public long Work { get; private set; }

    /// <param name="near">The near sets on the lines that are already laid.</param>
    public int NeediestEnd(TBits[] near)
    {
        var neediestEnd = End.None;
        var greatestNeed = double.NegativeInfinity;
        for (var node = 0; node < near.Length; node++)
        {
            var freeLinks = 0;
            var lastFreeEnd = End.None;
            foreach (var end in network.EndsAt(node))
            {
                if (free.Has(End.Link(end)))
                {
                    freeLinks++;
                    lastFreeEnd = end;
                }
            }

            if (freeLinks == 0)
            {
                continue;
            }

            var unservedUnits = demands.UnitsTo(node, ~near[node]);
            var need = unservedUnits / Math.Pow(freeLinks, FreeLinksExponent);
            if (need > greatestNeed)
            {
                neediestEnd = lastFreeEnd;
                greatestNeed = need;
            }
        }

        Work += near.Length * near.Length / 2;
        return neediestEnd;
    }
}
