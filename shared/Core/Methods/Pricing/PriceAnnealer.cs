using Lineweave.Core.Methods.Search;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Pricing;

/// <summary>
/// Simulated annealing on <see cref="PriceMoves"/>. It never gives up a unit or a backup for a price.
/// </summary>
internal static class PriceAnnealer
{
    /// <summary>A tiny network's budget is tiny too, and this many moves cost next to nothing there.</summary>
    private const int FewestMoves = 150;

    private const int MostFibresOfTiny = 30;

    /// <summary>The work of drawing and judging a move, for each fibre pair.</summary>
    private const int WorkPerFibre = 30;

    /// <returns>The best design that it passed through. <paramref name="lit"/> is left at the last.</returns>
    public static Solution Run(LitNetwork lit, Cooling cooling, Meter meter, Dice dice, bool laysLines)
    {
        var name = Algorithm.Search.Name();
        var moves = new PriceMoves(lit, dice, laysLines);
        var fibreCount = lit.Fibres.Network.LinkCount;
        var movesOwed = fibreCount <= MostFibresOfTiny ? FewestMoves : 0;
        var current = lit.Score;
        var bestScore = current;
        var best = lit.AsSolution(name);
        while (!meter.Stop.IsCancellationRequested && (movesOwed-- > 0 || !meter.IsSpent))
        {
            var workBefore = lit.Work;
            var lossLimit = cooling.At(meter.Fraction) * dice.Exponential();
            var worstKept = current with { Price = current.Price + lossLimit };
            Score? moved = moves.TryOne(lossLimit) ? Settle(lit) : null;
            if (moved is { } score && !worstKept.Beats(score))
            {
                lit.Commit();
                current = score;
            }
            else
            {
                lit.Rollback();
            }

            if (current.Beats(bestScore))
            {
                bestScore = current;
                best = lit.AsSolution(name);
            }

            meter.Spend(lit.Work - workBefore + (WorkPerFibre * (fibreCount + 1)));
        }

        return best;
    }

    private static Score Settle(LitNetwork lit)
    {
        lit.DarkenIdle();
        return lit.Score;
    }
}
