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
        meter?.SpendAll();
        var sections = new LeastCosts(instance).Of(carried, backedUp).Cost;
        return instance.Tariff!.OfTraffic(carried.Sum() + backedUp.Sum(), sections);
    }
}
