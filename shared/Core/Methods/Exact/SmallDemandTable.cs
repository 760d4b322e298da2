using System.Numerics;
using System.Runtime.CompilerServices;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Exact;

/// <summary>The units between each pair of nodes, for the requests without a route.</summary>
internal sealed class SmallDemandTable<TBits>
    where TBits : unmanaged, IBinaryInteger<TBits>
{
    /// <summary>A row for each node, with its units to each other node.</summary>
    private readonly long[] units;

    /// <summary>For each node, the nodes that it has any units with.</summary>
    private readonly TBits[] partners;
    private readonly long totalUnits;

    public SmallDemandTable(Instance instance)
    {
        var nodeCount = instance.Network.NodeCount;
        units = new long[nodeCount * nodeCount];
        partners = new TBits[nodeCount];
        foreach (var request in instance.Requests.Where(request => request.Route is null))
        {
            Add(request.Source, request.Target, request.Units);
            Add(request.Target, request.Source, request.Units);
            totalUnits += request.Units;
        }
    }

    /// <summary>The units between a node and any of <paramref name="others"/>.</summary>
    public long UnitsTo(int node, TBits others) => UnitsToPartners(node, partners[node] & others);

    /// <summary>
    /// The cost of the requests if each node reaches its near set in one section. It stops counting at the cutoff.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long CostOver(TBits[] near, long cutoff)
    {
        // Every unit has a first section.
        var cost = PathCost.PerSection * totalUnits;
        for (var node = 0; node < near.Length && cost < cutoff; node++)
        {
            // Each pair is counted from its lower node.
            var higherNodes = TBits.AllBitsSet << node;
            var reached = near[node];
            var frontier = reached;
            var waiting = partners[node] & higherNodes & ~reached;

            // A breadth-first search, in which each round is one more section for the partners not yet reached.
            while (waiting != TBits.Zero)
            {
                cost += PathCost.PerSection * UnitsToPartners(node, waiting);
                var before = reached;
                while ((waiting & ~reached) != TBits.Zero && Bits.Take(ref frontier, out var via))
                {
                    reached |= near[via];
                }

                frontier = reached & ~before;
                waiting &= ~reached;
            }
        }

        return cost;
    }

    private void Add(int from, int to, long amount)
    {
        units[(from * partners.Length) + to] += amount;
        partners[from] = partners[from].With(to);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long UnitsToPartners(int node, TBits somePartners)
    {
        var sum = 0L;
        while (Bits.Take(ref somePartners, out var partner))
        {
            sum += units[(node * partners.Length) + partner];
        }

        return sum;
    }
}
