using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Methods.Bounds.Pricing;

/// <summary>Units of one request that all have a backup, or all have none.</summary>
internal readonly record struct Commodity(int Source, int Target, long Units, int[]? Route, bool HasBackup)
{
    public long Paths => HasBackup ? 2 * Units : Units;

    /// <summary>How many of each unit's paths may go anywhere.</summary>
    public int FreePaths => (Route is null ? 1 : 0) + (HasBackup ? 1 : 0);
}

/// <summary>The price as a fixed part and a sum over new fibre pairs, joins and conversions, none negative.</summary>
internal sealed class PriceModel
{
    public PriceModel(Instance instance, long[] carried, long[] backedUp)
    {
        Instance = instance;
        Network = instance.Network;
        Commodities = [.. CommoditiesOf(instance, carried, backedUp).Where(commodity => commodity.Units > 0)];
        Paths = Commodities.Sum(commodity => commodity.Paths);
        UsableLinks = [.. Enumerable.Range(0, Network.LinkCount).Where(instance.Transparency.AllowsLink)];

        // A line has one join fewer than links. So where a join saves, each link is credited with one, and each line
        // gives one back.
        var tariff = instance.Tariff!;
        var saving = Math.Max(0, -tariff.OfJoin);
        var ofEnds = Math.Min(2 * tariff.Prices.EndTerminal, tariff.Prices.Oadm);
        var links = Enumerable.Range(0, Network.LinkCount);
        OfPair = [.. links.Select(link => ofEnds + (tariff.Prices.FiberKm * Network.Km(link)))];
        OfJoin = Math.Max(0, tariff.OfJoin);
        TypicalPair = UsableLinks.Select(link => OfPair[link]).DefaultIfEmpty().Average();

        InstalledPairs = new int[Network.LinkCount];
        Fixed = tariff.OfTraffic(Paths, sections: Paths);
        foreach (var line in instance.Installed)
        {
            Fixed += tariff.OfLighting(Network.LengthOf(line)) + (tariff.Prices.Oadm * (line.Length - 1));
            Array.ForEach(line, end => InstalledPairs[End.Link(end)]++);
        }

        LeastNewPairs = NewPairsForGivenRoutes();
        var needsNewLine = (Paths > 0 && instance.Installed.Length == 0) || LeastNewPairs.Any(pairs => pairs > 0);
        Fixed += needsNewLine ? saving : 0;

        var groups = new DisjointSets(Network.NodeCount);
        ForestLinks = Commodities.Count(commodity => groups.Unite(commodity.Source, commodity.Target));
    }

    public Instance Instance { get; }

    public Network Network { get; }

    public Commodity[] Commodities { get; }

    /// <summary>Working paths and backups, counted once for each unit.</summary>
    public long Paths { get; }

    public int[] UsableLinks { get; }

    /// <summary>Transponders, installed lines, and what the first new line gives back.</summary>
    public double Fixed { get; }

    public double[] OfPair { get; }

    public double TypicalPair { get; }

    public double OfJoin { get; }

    public double OfConversion => Instance.Tariff!.Prices.Regenerator;

    public int[] InstalledPairs { get; }

    public int[] LeastNewPairs { get; }

    /// <summary>The lit links connect the ends of every commodity, so they hold a forest of so many links.</summary>
    public int ForestLinks { get; }

    public bool MayFillPairs => Paths > Instance.Capacity;

    /// <summary>How much of a pair one unit takes.</summary>
    public double ShareOfUnit => 1.0 / Instance.Capacity;

    public int MostNewPairs(int link) => Network.PairsOf(link) - InstalledPairs[link];

    public long PairsFor(long units) => units == 0 ? 0 : 1 + ((units - 1) / Instance.Capacity);

    /// <summary>Weights for <see cref="Distances"/>, with the links closed that light cannot cross.</summary>
    public double[] Weights(Func<int, double> ofLink)
    {
        var weights = new double[Network.LinkCount];
        Array.Fill(weights, double.PositiveInfinity);
        foreach (var link in UsableLinks)
        {
            weights[link] = ofLink(link);
        }

        return weights;
    }

    private static IEnumerable<Commodity> CommoditiesOf(Instance instance, long[] carried, long[] backedUp)
    {
        foreach (var (index, request) in instance.Requests.Index())
        {
            var bare = carried[index] - backedUp[index];
            yield return new Commodity(request.Source, request.Target, bare, request.Route, HasBackup: false);
            yield return new Commodity(request.Source, request.Target, backedUp[index], request.Route, HasBackup: true);
        }
    }

    private int[] NewPairsForGivenRoutes()
    {
        var loads = new long[Network.LinkCount];
        foreach (var commodity in Commodities)
        {
            foreach (var end in commodity.Route ?? [])
            {
                loads[End.Link(end)] += commodity.Units;
            }
        }

        return [.. loads.Select(NewPairsFor)];

        int NewPairsFor(long load, int link) =>
            (int)Math.Clamp(PairsFor(load) - InstalledPairs[link], 0, MostNewPairs(link));
    }
}
