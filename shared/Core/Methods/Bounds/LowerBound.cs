using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Bounds;

/// <summary>
/// No design that carries every request, and protects every one that can be, costs less than <paramref name="Cost"/>,
/// for the named reason.
/// </summary>
internal readonly record struct LowerBound(long Cost, string Proof)
{
    /// <summary>Forgives rounding in sums of prices. It is half of what the verifier forgives.</summary>
    private const double PriceSlack = 5e-7;

    public static LowerBound None => new(0, "");

    /// <summary>Units that ask for a backup, and are proven to have none in any design.</summary>
    public long UnprotectableUnits { get; init; }

    /// <summary>Nor has any such design a lower price.</summary>
    public double Price { get; init; }

    /// <summary>What is proven of all designs, also of those that leave units out.</summary>
    public ScoreFloor? Floor { get; init; }

    public bool AppliesTo(Score score) => score.IsComplete(UnprotectableUnits);

    /// <summary>Whether only the kilometres could be better.</summary>
    public bool IsMetBy(Score score)
    {
        var isReached = score.Price is { } price ? Meets(price, Price) : score.Cost <= Cost;
        return (AppliesTo(score) && isReached) || Floor?.IsMetBy(score) == true;
    }

    /// <summary>The floor, if it proves that no design carries or protects more than one with this score.</summary>
    public ScoreFloor? FloorUnder(Score score) => Floor?.AppliesTo(score) == true ? Floor : null;

    public static bool Meets(double price, double bound) => bound >= price * (1 - PriceSlack);

    public LowerBound Max(LowerBound other)
    {
        var higher = other.Cost > Cost ? other : this;
        return higher with
        {
            UnprotectableUnits = Math.Max(UnprotectableUnits, other.UnprotectableUnits),
            Price = Math.Max(Price, other.Price),
            Floor = ScoreFloor.Higher(Floor, other.Floor),
        };
    }
}
