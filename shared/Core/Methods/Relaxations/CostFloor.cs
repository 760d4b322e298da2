namespace Lineweave.Core.Methods.Relaxations;

/// <summary>
/// Says that every design costs at least <see cref="Constant"/>, less the <see cref="Worth"/> of each section that its
/// lines make possible. A weighted mean of such statements is one too.
/// </summary>
internal sealed class CostFloor(int pairCount)
{
    /// <summary>
    /// Covers the rounding in the means. They only add and multiply numbers that are not negative, so each step is off
    /// by a share of 2^-53, and this allows for 9 million steps in a row.
    /// </summary>
    private const double RoundingShare = 1e-9;

    public double Constant { get; set; }

    /// <summary>For each pair of sites.</summary>
    public double[] Worth { get; private init; } = new double[pairCount];

    public CostFloor Clone() => new(pairCount) { Constant = Constant, Worth = [.. Worth] };

    /// <summary>Scales the floor down, and returns the weight that another may be added with.</summary>
    public double MakeRoom(double share)
    {
        var kept = 1 - share;
        Constant *= kept;
        foreach (ref var worth in Worth.AsSpan())
        {
            worth *= kept;
        }

        return 1 - kept;
    }

    /// <summary>Rounded down.</summary>
    public long ConstantIn(Ticks ticks) => ticks.Below(Constant * (1 - RoundingShare));

    /// <summary>Rounded up.</summary>
    public long[] WorthIn(Ticks ticks) => Array.ConvertAll(Worth, worth => ticks.Above(worth * (1 + RoundingShare)));
}
