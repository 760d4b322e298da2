namespace Lineweave.Core.Tests.Support;

/// <summary>What decides between designs, in that order.</summary>
internal readonly record struct Figures(long Unserved, long Unprotected, long Cost) : IComparable<Figures>
{
    public static Figures OfUnservedUnit => new(1, 0, 0);

    public static Figures Of(Design design) =>
        new(design.Summary!.UnservedUnits, design.Summary.UnprotectedUnits, design.Cost);

    public Figures Plus(Figures other, long times = 1) =>
        new(
            Unserved + (times * other.Unserved),
            Unprotected + (times * other.Unprotected),
            Cost + (times * other.Cost)
        );

    public bool Beats(Figures other) => CompareTo(other) < 0;

    public int CompareTo(Figures other) =>
        (Unserved, Unprotected, Cost).CompareTo((other.Unserved, other.Unprotected, other.Cost));
}
