using System.Numerics;
using System.Runtime.CompilerServices;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Exact;

/// <summary>
/// What the <see cref="Relaxation{TBits}"/> overlooks when the open line can go many ways but must stay a simple path.
/// </summary>
/// <remarks>
/// A line that enters a dead end stops there, so it enters at most one for each open tip. The traffic that counted on
/// the line to leave any other dead end needs a second section.
/// </remarks>
internal sealed class DeadEnds<TBits>(FreeLinks<TBits> free, SmallDemandTable<TBits> demands, int nodeCount)
    where TBits : unmanaged, IBinaryInteger<TBits>
{
    /// <summary>The nodes of each dead end, from its last node back to where there is a choice of ways.</summary>
    private readonly TBits[] chains = new TBits[nodeCount];

    /// <param name="line">The open line.</param>
    /// <param name="beyond">The nodes that it could still get to.</param>
    /// <param name="nearWithLine">The near sets with the line's help.</param>
    /// <param name="nearWithoutLine">The near sets without it.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long ExtraCost(in Line<TBits> line, TBits beyond, TBits[] nearWithLine, TBits[] nearWithoutLine)
    {
        var chainCount = FindChains(beyond & ~line.Nodes, line.OpenTipNodes, out var inChains);

        var totalLoss = 0L;
        var largestLoss = 0L;
        var secondLargestLoss = 0L;
        for (var i = 0; i < chainCount; i++)
        {
            // The units that need a second section if the line does not enter this chain.
            var loss = 0L;
            var chain = chains[i];
            while (Bits.Take(ref chain, out var node))
            {
                // Traffic between two chains is left out, or it would be counted for both.
                var onlyByLine = nearWithLine[node] & ~nearWithoutLine[node];
                loss += demands.UnitsTo(node, onlyByLine & ~inChains);
            }

            totalLoss += loss;
            secondLargestLoss = Math.Max(secondLargestLoss, Math.Min(largestLoss, loss));
            largestLoss = Math.Max(largestLoss, loss);
        }

        var canEnterTwo = line.Back.IsOpen && line.Front.IsOpen;
        var avoidableLoss = canEnterTwo ? largestLoss + secondLargestLoss : largestLoss;
        return PathCost.PerSection * (totalLoss - avoidableLoss);
    }

    /// <summary>Fills <see cref="chains"/> with the dead ends among the nodes ahead, and returns how many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FindChains(TBits ahead, TBits tips, out TBits inChains)
    {
        var count = 0;
        inChains = TBits.Zero;
        var waiting = ahead;
        while (Bits.Take(ref waiting, out var node))
        {
            var chain = ChainFrom(node, unclaimed: ahead & ~inChains, passable: ahead | tips);
            if (chain != TBits.Zero)
            {
                chains[count] = chain;
                count++;
                inChains |= chain;
            }
        }

        return count;
    }

    /// <summary>A chain grows from its dead end for as long as there is only one way on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TBits ChainFrom(int node, TBits unclaimed, TBits passable)
    {
        var chain = TBits.Zero;
        while (unclaimed.Has(node))
        {
            var onward = free.NeighboursOf(node) & passable & ~chain;
            if (TBits.PopCount(onward) != TBits.One)
            {
                break;
            }

            chain = chain.With(node);
            node = Bits.Lowest(onward);
        }

        return chain;
    }
}
