using System.Numerics;
using System.Runtime.CompilerServices;

namespace Lineweave.Core.Methods.Exact;

/// <summary>What the <see cref="Relaxation{TBits}"/> overlooks when the open line can go many ways but must stay a simple path.</summary>
/// <remarks>
/// A line that enters a dead end stops there, so it enters at most one for each open tip. The traffic that counted on
/// the line to leave any other dead end needs a second section.
/// </remarks>
internal sealed class DeadEnds<TBits>(FreeLinks<TBits> free, SmallDemandTable<TBits> demands, int nodeCount)
    where TBits : unmanaged, IBinaryInteger<TBits>
{
    private readonly TBits[] chains = new TBits[nodeCount];

    /// <param name="line">The open line.</param>
    /// <param name="beyond">The nodes that it could still get to.</param>
    /// <param name="with">The near sets with the line's help.</param>
    /// <param name="without">The near sets without it.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long ExtraCost(in Line<TBits> line, TBits beyond, TBits[] with, TBits[] without)
    {
        var tips =
            (line.Back.IsOpen ? TBits.Zero.With(line.Back.Node) : TBits.Zero)
            | (line.Front.IsOpen ? TBits.Zero.With(line.Front.Node) : TBits.Zero);
        var (ahead, inChains, count) = (beyond & ~line.Nodes, TBits.Zero, 0);
        for (var waiting = ahead; Bits.Take(ref waiting, out var node); )
        {
            // A chain grows from its dead end for as long as there is only one way on.
            var chain = TBits.Zero;
            while (
                (ahead & ~inChains).Has(node)
                && (free.NeighboursOf(node) & (ahead | tips) & ~chain) is var onward
                && TBits.PopCount(onward) == TBits.One
            )
            {
                chain = chain.With(node);
                Bits.Take(ref onward, out node);
            }

            if (chain != TBits.Zero)
            {
                (chains[count++], inChains) = (chain, inChains | chain);
            }
        }

        var (total, dearest, second) = (0L, 0L, 0L);
        for (var i = 0; i < count; i++)
        {
            var loss = 0L;
            while (Bits.Take(ref chains[i], out var node))
            {
                loss += demands.UnitsOutside(node, ~with[node] | without[node] | inChains);
            }

            (total, dearest, second) = (
                total + loss,
                Math.Max(dearest, loss),
                Math.Max(second, Math.Min(dearest, loss))
            );
        }

        return total - dearest - (line.Back.IsOpen && line.Front.IsOpen ? second : 0);
    }
}
