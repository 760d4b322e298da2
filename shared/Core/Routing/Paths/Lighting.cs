using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Routing.Paths;

/// <summary>The rule that says which fibre pairs a design lights.</summary>
internal static class Lighting
{
    /// <summary>
    /// Under the price objective, a pair stays dark unless it is installed, joined to another, or used.
    /// </summary>
    public static bool IsLit(Instance fibres, Joins joins, long[] load, int fibre)
    {
        var end = End.First(fibre);
        var isJoined = joins.MateOf(end) != End.None || joins.MateOf(End.Far(end)) != End.None;
        return load[fibre] > 0 || isJoined || fibres.IsInstalled(fibre) || fibres.Tariff is null;
    }

    /// <summary>Of the line systems: their terminals, OADMs and fibre.</summary>
    public static double PriceOf(Instance fibres, Tariff tariff, Joins joins, long[] load)
    {
        var price = 0.0;
        for (var fibre = 0; fibre < load.Length; fibre++)
        {
            price += IsLit(fibres, joins, load, fibre) ? tariff.OfLighting(fibres.Network.Km(fibre)) : 0;
        }

        var joinCount = 0;
        for (var end = 0; end < fibres.Network.EndCount; end++)
        {
            joinCount += joins.MateOf(end) > end ? 1 : 0;
        }

        return price + (joinCount * tariff.OfJoin);
    }
}
