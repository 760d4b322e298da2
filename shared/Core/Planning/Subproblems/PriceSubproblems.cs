using Lineweave.Core.Methods.Bounds;
using Lineweave.Core.Methods.Pricing;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Routing.Pairs;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Planning.Subproblems;

/// <summary>The <see cref="ShortestLighting"/>, which is both the baseline and the search's start.</summary>
internal sealed record LightShortest : Subproblem
{
    public override WorkerKind Worker => WorkerKind.Routing;

    protected override Outcome Solve(Workbench bench) =>
        new() { Solutions = [ShortestLighting.Of(bench.Instance, bench.Stop)] };
}

/// <summary>A bound on the price of the designs that carry everything, and protect all that can be.</summary>
internal sealed record BoundPrice(Allowance Allowance) : Subproblem
{
    public override WorkerKind Worker => WorkerKind.Routing;

    protected override Outcome Solve(Workbench bench)
    {
        var instance = bench.Instance;
        var protectability = new Protectability(instance);
        long[] carried = [.. instance.Requests.Select(request => request.Units)];
        long[] backedUp = [.. carried.Select((units, index) => HasPair(index) ? units : 0)];
        var price = PriceBounds.For(instance, carried, backedUp, bench.MeterFor(Allowance));
        return new Outcome { Bound = LowerBound.None with { Price = price } };

        bool HasPair(int index) => instance.Requests[index].IsProtected && protectability.Of(index).HasPair;
    }
}

/// <summary>A slice of the <see cref="PriceSearch"/>: a new design, or the next part of one long cooling.</summary>
/// <remarks>Its follow-up only hands on where it ended. The stage says whether and how the cooling goes on.</remarks>
/// <param name="Start">Where it begins.</param>
/// <param name="From">The share of the cooling that has passed.</param>
/// <param name="To">The share that will have. A founder has none.</param>
/// <param name="Seed">Starts the random choices.</param>
/// <param name="Allowance">How long it goes on.</param>
internal sealed record LowerPrice(Solution Start, double From, double To, ulong Seed, Allowance Allowance) : Subproblem
{
    public override WorkerKind Worker => WorkerKind.Decomposition;

    protected override Outcome Solve(Workbench bench)
    {
        var search = new PriceSearch(bench.Instance.Fibres, MeterFor, new Dice(Seed));
        var step = To == 0 ? search.Found(Start) : search.Polish(Start, From, To);
        return new Outcome { Solutions = [step.Best], FollowUps = [this with { Start = step.Last }] };

        Meter MeterFor(double share) => bench.MeterFor(Allowance with { Seconds = share * Allowance.Seconds });
    }
}
