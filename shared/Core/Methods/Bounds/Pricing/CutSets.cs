using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Methods.Bounds.Pricing;

/// <summary>Links that separate some nodes from the rest, and the whole pairs that they must light together.</summary>
internal sealed record CutSet(int[] Links, long Pairs);

/// <summary>Finds cuts on which a fractional lighting falls short, by growing a set from each node.</summary>
internal sealed class CutSets(PriceModel model)
{
    private const int MostNodesInside = 40;
    private const double LeastShortfall = 0.1;
    private const long WorkPerNodeAdded = 1_000;
    private const long WorkPerCommodity = 10;

    private readonly Network network = model.Network;
    private readonly HashSet<string> known = [];
    private readonly bool[] isInside = new bool[model.Network.NodeCount];
    private readonly ILookup<int, Commodity> commoditiesAt = model
        .Commodities.SelectMany(
            commodity => new[] { commodity.Source, commodity.Target },
            (commodity, node) => (commodity, node)
        )
        .ToLookup(entry => entry.node, entry => entry.commodity);

    /// <summary>Cuts not returned before, the worst first.</summary>
    public List<CutSet> Short(double[] pairs, int most, Meter meter)
    {
        var found = new List<(CutSet Cut, double Shortfall)>();
        for (var seed = 0; seed < network.NodeCount && !meter.IsSpent; seed++)
        {
            if (WorstAround(seed, pairs, meter) is { } worst)
            {
                found.Add(worst);
            }
        }

        var worstFirst = found.OrderByDescending(each => each.Shortfall).Select(each => each.Cut);
        return [.. worstFirst.Where(cut => known.Add(string.Join(',', cut.Links))).Take(most)];
    }

    private (CutSet Cut, double Shortfall)? WorstAround(int seed, double[] pairs, Meter meter)
    {
        (CutSet Cut, double Shortfall)? worst = null;
        var boundary = new List<int>();
        var paths = 0L;
        var protectedCount = 0;
        var node = seed;
        Array.Clear(isInside);
        for (var size = 1; size <= MostNodesInside; size++)
        {
            foreach (var commodity in commoditiesAt[node])
            {
                var sign = isInside[commodity.Source] || isInside[commodity.Target] ? -1 : 1;
                paths += sign * commodity.Paths;
                protectedCount += commodity.HasBackup ? sign : 0;
            }

            meter.Spend(WorkPerNodeAdded + (WorkPerCommodity * commoditiesAt[node].Count()));
            isInside[node] = true;
            boundary.AddRange(network.EndsAt(node).Where(IsUsable));
            boundary.RemoveAll(end => isInside[network.FarNode(end)]);
            if (boundary.Count == 0)
            {
                break;
            }

            var needed = Math.Max(model.PairsFor(paths), protectedCount > 0 ? 2 : 0);
            var shortfall = needed - boundary.Sum(end => pairs[End.Link(end)]);
            if (shortfall > (worst?.Shortfall ?? LeastShortfall))
            {
                worst = (new CutSet([.. boundary.Select(End.Link).Order()], needed), shortfall);
            }

            node = network.FarNode(boundary.MaxBy(end => pairs[End.Link(end)]));
        }

        return worst;
    }

    private bool IsUsable(int end) => model.Instance.Transparency.AllowsLink(End.Link(end));
}
