using Lineweave.Core.Methods.Bounds;
using Lineweave.Core.Planning.Jobs;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Planning.Building;

/// <summary>What is proven about a design.</summary>
/// <remarks>
/// Every theorem that holds for the input has raised the plan's lower bound, so the ratio to that bound is the
/// strongest claim, and no claim can outlive its preconditions.
/// </remarks>
internal sealed record Guarantee(long LowerBound, bool IsOptimal, string Text)
{
    private const int RatioDecimals = 3;

    private const string PriceProof = "the fewest sections, and the fibre that the traffic must light";

    public double? PriceBound { get; private init; }

    public static Guarantee For(
        Job job,
        LowerBound bound,
        Score score,
        RoutePlan routes,
        IEnumerable<Unprotected> unprotected
    )
    {
        if (score.Price is not null)
        {
            return OfPrice(job, bound, score, routes, unprotected);
        }

        var liveCost = job.Problem.Live.Cost;
        var cost = score.Cost + liveCost;
        var isComplete = bound.AppliesTo(score);
        var floor = bound.FloorUnder(score);

        // The plan's bound may be for more units than are carried, or for fewer routes than the problem allows.
        var holdsAsItIs = isComplete && !job.KeepsShortestRoutes;
        var least = holdsAsItIs ? bound : new LeastCosts(job.Problem.Instance).Of(routes.Carried, routes.BackedUp);
        var restsOnFloor = floor is not null && floor.Cost >= least.Cost;
        if (restsOnFloor)
        {
            least = new LowerBound(floor!.Cost, ScoreFloor.Proof);
        }

        var leastCost = least.Cost + liveCost;
        var claim = Describe(cost, leastCost, least.Proof);
        if (isComplete && job.KeepsShortestRoutes)
        {
            var byThePlan = Describe(cost, bound.Cost + liveCost, bound.Proof);
            claim = $"{claim} On the shortest routes: {Uncapitalise(byThePlan)}";
        }

        var text = isComplete ? claim : Qualify(claim, restsOnFloor, bound, score, unprotected);
        return new Guarantee(leastCost, (isComplete || restsOnFloor) && cost == leastCost, text);
    }

    private static Guarantee OfPrice(
        Job job,
        LowerBound bound,
        Score score,
        RoutePlan routes,
        IEnumerable<Unprotected> unprotected
    )
    {
        var isComplete = bound.AppliesTo(score);
        var isBounded = isComplete && bound.Price > 0;
        var least = isComplete ? bound : new LeastCosts(job.Instance).Of(routes.Carried, routes.BackedUp);
        var livePrice = job.Problem.Live.PriceUnder(job.Instance.Tariff);
        var price = score.Price!.Value + livePrice;
        var leastOfNew = isBounded
            ? bound.Price
            : PriceBounds.For(job.Instance, routes.Carried, routes.BackedUp, meter: null);
        var floor = bound.FloorUnder(score);
        var restsOnFloor = floor is not null && Methods.Bounds.LowerBound.Meets(leastOfNew, floor.Price);
        var leastPrice = (restsOnFloor ? floor!.Price : leastOfNew) + livePrice;
        var proof = restsOnFloor ? ScoreFloor.Proof : PriceProof;
        var isMet = Methods.Bounds.LowerBound.Meets(price, leastPrice);
        var claim = isMet ? $"Optimal. Proof: {proof}." : DescribePriceGap(price, leastPrice, proof);
        var text = isComplete ? claim : Qualify(claim, restsOnFloor, bound, score, unprotected);
        return new Guarantee(least.Cost + job.Problem.Live.Cost, (isComplete || restsOnFloor) && isMet, text)
        {
            PriceBound = Math.Min(leastPrice, price),
        };
    }

    private static string DescribePriceGap(double price, double leastPrice, string proof)
    {
        var ratio = Math.Round(price / leastPrice, RatioDecimals, MidpointRounding.ToPositiveInfinity);
        return leastPrice > 0
            ? $"At most {ratio:0.###} times the lowest price. Proof: {proof}."
            : "Nothing is proven of the price.";
    }

    /// <summary>Says which designs a claim speaks of, when this one leaves units out or unprotected.</summary>
    private static string Qualify(
        string claim,
        bool restsOnFloor,
        LowerBound bound,
        Score score,
        IEnumerable<Unprotected> unprotected
    )
    {
        var scope = restsOnFloor ? ScopeOfFloor(score) : Scope(bound, score, unprotected);
        return $"{scope}: {Uncapitalise(claim)}";
    }

    private static string ScopeOfFloor(Score score)
    {
        if (score.BlockedUnits == 0)
        {
            return "No design protects more. Among all that protect as many units";
        }

        return score.UnprotectedUnits == 0
            ? "No design carries more. Among all that carry as many units"
            : "No design carries more, or as many and protects more. Among all that do as well";
    }

    private static string Scope(LowerBound bound, Score score, IEnumerable<Unprotected> unprotected)
    {
        if (score.BlockedUnits > 0)
        {
            return bound.Floor?.BlockedUnits == score.BlockedUnits
                ? "No design carries more. For the units carried"
                : "It is not proven that no design carries more. For the units carried";
        }

        return unprotected.All(entry => entry.Proven) || bound.FloorUnder(score) is not null
            ? "For the units protected"
            : "It is not proven that no design protects more. For the units protected";
    }

    private static string Describe(long cost, long bound, string proof)
    {
        if (cost == bound)
        {
            return $"Optimal. Proof: {proof}.";
        }

        var ratio = Math.Round((decimal)cost / bound, RatioDecimals, MidpointRounding.ToPositiveInfinity);
        return $"At most {ratio:0.###} times the optimum. Proof: {proof}.";
    }

    private static string Uncapitalise(string sentence) => char.ToLowerInvariant(sentence[0]) + sentence[1..];
}
