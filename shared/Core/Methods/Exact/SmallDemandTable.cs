using System.Numerics;
using System.Runtime.CompilerServices;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Methods.Exact;

/// <summary>The units between each pair of nodes, for the requests without a route.</summary>
internal sealed class SmallDemandTable<TBits>
    where TBits : unmanaged, IBinaryInteger<TBits>
{
    private readonly long[] units;
    private readonly TBits[] partners;
    private readonly long total;

    public SmallDemandTable(Instance instance)
    {
        var count = instance.Network.NodeCount;
        (units, partners) = (new long[count * count], new TBits[count]);
        foreach (var (source, target, amount, _) in instance.Requests.Where(request => request.Route is null))
        {
            units[(target * count) + source] = units[(source * count) + target] += amount;
            (partners[source], partners[target], total) = (
                partners[source].With(target),
                partners[target].With(source),
                total + amount
            );
        }
    }

    public long UnitsOutside(int node, TBits nodes) => Weigh(node, partners[node] & ~nodes);

    /// <summary>The cost of the requests if each node reaches its near set in one section. It stops counting at the cutoff.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long CostOver(TBits[] near, long cutoff)
    {
        var cost = total;
        for (var node = 0; node < near.Length && cost < cutoff; node++)
        {
            var (reached, frontier) = (near[node], near[node]);
            for (
                var waiting = partners[node] & (~TBits.Zero << node) & ~reached;
                waiting != TBits.Zero;
                waiting &= ~reached
            )
            {
                cost += Weigh(node, waiting);
                var before = reached;
                while ((waiting & ~reached) != TBits.Zero && Bits.Take(ref frontier, out var via))
                {
                    reached |= near[via];
                }

                frontier = reached & ~before;
            }
        }

        return cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Weigh(int node, TBits others)
    {
        var sum = 0L;
        while (Bits.Take(ref others, out var other))
        {
            sum += units[(node * partners.Length) + other];
        }

        return sum;
    }
}
