namespace Lineweave.Core.Methods.Bounds;

/// <summary>
/// No design that carries every request costs less than <paramref name="Cost"/>, for the named reason.
/// </summary>
internal readonly record struct LowerBound(long Cost, string Proof)
{
    public static LowerBound None => new(0, "");

    public LowerBound Max(LowerBound other) => other.Cost > Cost ? other : this;
}
