using Lineweave.Core.Methods.Bounds.Pricing;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Methods.Bounds;

/// <summary>Lower bounds on the price.</summary>
internal static class PriceBounds
{
    /// <summary>For the designs that carry and protect so many units of each request.</summary>
    /// <remarks>Without a meter it takes no longer than routing every request.</remarks>
    public static double For(Instance instance, long[] carried, long[] backedUp, Meter? meter)
    {
        var model = new PriceModel(instance, carried, backedUp);
        var sections = new LeastCosts(instance).Of(carried, backedUp).Cost;
        var conversions = instance.Tariff!.Prices.Regenerator * (sections - model.Paths);

        var pooled = new TollAscent(model, new PooledTraffic(model, conversions));
        var quick = pooled.AtOnce();
        if (meter is null || model.Paths == 0)
        {
            return quick;
        }

        var fitsApart = SeparateTraffic.Fits(model, meter);
        var ascent = fitsApart ? new TollAscent(model, new SeparateTraffic(model)) : pooled;
        return Math.Max(quick, ascent.Climb(meter));
    }
}
