namespace Lineweave.Core.Methods.Counting;

/// <summary>Learns how far past its limit a move can be, part way through its count, and still come out within it.</summary>
/// <remarks>
/// Most moves are bad from the first level on, and giving them up there is most of the search's speed. A few are always
/// counted to the end, so that the margins can grow again.
/// </remarks>
internal sealed class Forecast(int levels)
{
    private const int CountedWholeEvery = 16;
    private const double MarginKept = 0.35;

    private readonly double[] margin = new double[levels];
    private readonly long[] lossBefore = new long[levels];
    private long limit;
    private int moves;

    public void Begin(long limit) => (this.limit, moves) = (limit, (moves + 1) % CountedWholeEvery);

    public bool IsHopeless(int level, long lossSoFar) =>
        (lossBefore[level] = lossSoFar) > limit && moves != 0 && lossSoFar - limit > margin[level];

    public void End(int levelsCounted, long loss)
    {
        for (var level = 1; moves == 0 && loss <= limit && level < levelsCounted; level++)
        {
            margin[level] = Math.Max(margin[level] * MarginKept, (double)lossBefore[level] - limit);
        }
    }
}
