using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Methods.Bounds.Pricing;

/// <summary>All traffic pays the same tolls, so one search serves a source. Conversions are bounded apart.</summary>
internal sealed class PooledTraffic(PriceModel model, double conversions) : ITraffic
{
    private const long WorkPerEnd = 40;
    private const long WorkPerLinkOfPath = 15;

    private readonly Distances distances = new(model.Network);
    private readonly ILookup<int, Commodity> bySource = model.Commodities.ToLookup(commodity => commodity.Source);

    public double[] LightingRewards { get; } = new double[model.Network.LinkCount];

    public double[] EndRewards { get; } = new double[model.Network.EndCount];

    public double? Route(Multipliers room, Meter? meter)
    {
        var price = conversions;
        if (room.Values.All(toll => toll == 0) && (meter is null || !model.MayFillPairs))
        {
            return price;
        }

        var tolls = model.Weights(link => room.Values[link]);
        foreach (var group in bySource)
        {
            if (meter is { IsSpent: true })
            {
                return null;
            }

            distances.Grow(group.Key, tolls);
            meter?.Spend(WorkPerEnd * model.Network.EndCount);
            foreach (var commodity in group)
            {
                var pairs = commodity.Units * model.ShareOfUnit;
                Load(commodity.Route ?? [], pairs);
                Load(distances.PathTo(commodity.Target), commodity.FreePaths * pairs);
            }
        }

        return price;

        void Load(int[] path, double pairs)
        {
            meter?.Spend(WorkPerLinkOfPath * path.Length);
            foreach (var end in path)
            {
                price += pairs * room.Values[End.Link(end)];
                room.Excess[End.Link(end)] += pairs;
            }
        }
    }

    public void Step(int[] newPairs, double length) { }
}
