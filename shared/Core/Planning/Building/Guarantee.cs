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
        var byThePlan = Describe(cost, bound.Cost + liveCost, bound.Proof);
        var isComplete = bound.AppliesTo(score);
        if (isComplete && !job.KeepsShortestRoutes)
        {
            return new Guarantee(bound.Cost + liveCost, score.Cost == bound.Cost, byThePlan);
        }

        // The plan's bound is for more units than are carried, or for fewer routes than the problem allows.
        var least = new LeastCosts(job.Problem.Instance).Of(routes.Carried, routes.BackedUp);
        var leastCost = least.Cost + liveCost;
        var general = Describe(cost, leastCost, least.Proof);
        if (isComplete)
        {
            var both = $"{general} On the shortest routes: {Uncapitalise(byThePlan)}";
            return new Guarantee(leastCost, cost == leastCost, both);
        }

        var text = $"{Scope(score, unprotected)}: {Uncapitalise(general)}";
        return new Guarantee(leastCost, IsOptimal: false, text);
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
        var leastPrice = leastOfNew + livePrice;
        var isMet = Methods.Bounds.LowerBound.Meets(price, leastPrice);
        var claim = isMet ? $"Optimal. Proof: {PriceProof}." : DescribePriceGap(price, leastPrice);
        var text = isComplete ? claim : $"{Scope(score, unprotected)}: {Uncapitalise(claim)}";
        return new Guarantee(least.Cost + job.Problem.Live.Cost, isComplete && isMet, text)
        {
            PriceBound = Math.Min(leastPrice, price),
        };
    }

    private static string DescribePriceGap(double price, double leastPrice)
    {
        var ratio = Math.Round(price / leastPrice, RatioDecimals, MidpointRounding.ToPositiveInfinity);
        return leastPrice > 0
            ? $"At most {ratio:0.###} times the lowest price. Proof: {PriceProof}."
            : "Nothing is proven of the price.";
    }

    private static string Scope(Score score, IEnumerable<Unprotected> unprotected)
    {
        if (score.BlockedUnits > 0)
        {
            return "It is not proven that no design carries more. For the units carried";
        }

        return unprotected.All(entry => entry.Proven)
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
