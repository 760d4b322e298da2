namespace Lineweave.Core.Building;

/// <summary>
/// Says how close to the optimum a design is. Every theorem that holds for the input has raised the lower bound, so the
/// ratio to that bound is the strongest claim, and no claim can outlive its preconditions.
/// </summary>
internal static class Guarantee
{
    public static string Describe(long cost, LowerBound bound) => cost == bound.Cost
        ? $"Optimal. Proof: {bound.Proof}."
        : $"At most {Math.Ceiling(1000m * cost / bound.Cost) / 1000:0.###} times the optimum. Proof: {bound.Proof}.";
}
