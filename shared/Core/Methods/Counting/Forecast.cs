using System.Runtime.CompilerServices;

namespace Lineweave.Core.Methods.Counting;

/// <summary>
/// Learns how far past its limit a move can be, part way through its count, and still come out within it.
/// </summary>
/// <remarks>
/// Most moves are bad from the first level on, and giving them up there is most of the search's speed. A few are always
/// counted to the end, so that the margins can grow again.
/// </remarks>
internal sealed class Forecast(int levels)
{
    /// <summary>One move in so many is a sample, which is never given up. Only samples change the margins.</summary>
    private const int MovesPerSample = 16;

    /// <summary>The share of a margin that outlasts a sample which came out within its limit on less.</summary>
    private const double MarginKept = 0.35;

    /// <summary>For each level, how far past its limit a move may be and still be counted on.</summary>
    private readonly double[] margin = new double[levels];

    /// <summary>For each level, what the move had lost before that level was counted.</summary>
    private readonly long[] lossBefore = new long[levels];
    private long limit;
    private int movesSinceSample;

    private bool IsSample => movesSinceSample == 0;

    public void Begin(long limit)
    {
        this.limit = limit;
        movesSinceSample = (movesSinceSample + 1) % MovesPerSample;
    }

    /// <summary>Notes the loss before a level is counted, and says whether to give the move up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsHopeless(int level, long lossSoFar)
    {
        lossBefore[level] = lossSoFar;
        if (lossSoFar <= limit || IsSample)
        {
            return false;
        }

        var excess = lossSoFar - limit;
        return excess > margin[level];
    }

    /// <summary>Learns from a move that was counted to the end.</summary>
    public void End(int levelsCounted, long loss)
    {
        if (!IsSample || loss > limit)
        {
            return;
        }

        // Level 0 is always counted, so it has no margin.
        for (var level = 1; level < levelsCounted; level++)
        {
            var marginNeeded = (double)lossBefore[level] - limit;
            margin[level] = Math.Max(margin[level] * MarginKept, marginNeeded);
        }
    }
}
