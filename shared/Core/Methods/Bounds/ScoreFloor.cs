using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Bounds;

/// <summary>
/// No design at all has a better <see cref="Score"/>: none blocks fewer units, none that blocks as few leaves fewer
/// unprotected, and none that does as well in both is cheaper, whichever units it leaves out.
/// </summary>
internal sealed record ScoreFloor(long BlockedUnits, long UnprotectedUnits)
{
    public const string Proof = "an integer program over every line system and route";

    /// <summary>0 under the price objective.</summary>
    public long Cost { get; init; }

    /// <summary>0 unless that is the objective.</summary>
    public double Price { get; init; }

    private (long, long, long, double) InOrder => (BlockedUnits, UnprotectedUnits, Cost, Price);

    public static ScoreFloor? Higher(ScoreFloor? one, ScoreFloor? other)
    {
        if (one is null || other is null)
        {
            return one ?? other;
        }

        return other.InOrder.CompareTo(one.InOrder) > 0 ? other : one;
    }

    /// <summary>No design carries or protects more, so the floor's cost or price is a bound for this one.</summary>
    public bool AppliesTo(Score score) =>
        score.BlockedUnits == BlockedUnits && score.UnprotectedUnits == UnprotectedUnits;

    /// <summary>Whether only the kilometres could be better.</summary>
    public bool IsMetBy(Score score) =>
        AppliesTo(score) && (score.Price is { } price ? LowerBound.Meets(price, Price) : score.Cost <= Cost);
}
