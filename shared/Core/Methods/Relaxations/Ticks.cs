namespace Lineweave.Core.Methods.Relaxations;

/// <summary>A fine, whole unit of cost. Multipliers are found in floating point, and checked in these.</summary>
internal readonly record struct Ticks
{
    /// <summary>The cost in question gets about so many bits, which leaves room in 64 for the sums.</summary>
    private const int BitsOfCost = 36;

    /// <summary>Any multiplier gives a true bound, so one that has run away is cut down to this.</summary>
    private const double LargestMultiplier = 1L << (BitsOfCost + 2);

    /// <summary>A power of two, so that multiplying by it is exact.</summary>
    private readonly double perSection;

    public Ticks(long cost) => perSection = Math.ScaleB(1, BitsOfCost - Math.ILogB(Math.Max(1, cost)));

    public long Below(double cost) => (long)Math.Floor(cost * perSection);

    public long Above(double cost) => (long)Math.Ceiling(cost * perSection);

    /// <summary>Keeps the sign, and gives opposite numbers opposite results.</summary>
    public long OfMultiplier(double cost) => (long)Math.Clamp(cost * perSection, -LargestMultiplier, LargestMultiplier);

    public double CostOf(long ticks) => ticks / perSection;
}
