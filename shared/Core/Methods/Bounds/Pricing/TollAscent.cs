using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Methods.Bounds.Pricing;

/// <summary>
/// A Lagrangian relaxation of the price. The traffic and the fibres choose apart, each exactly, and multipliers stand
/// in for the rules that tie them. Any multipliers give a bound; subgradient steps of shrinking length raise it.
/// </summary>
internal sealed class TollAscent(PriceModel model, ITraffic traffic)
{
    /// <summary>Given up for rounding, as a share of the sums. A double errs by ten million times less.</summary>
    private const double RoundingMargin = 1e-9;

    private const int LeastRounds = 300;
    private const int MostRounds = 2_000;
    private const int RoundsPerLink = 50;
    private const int RoundsBetweenCuts = 25;
    private const int CutsPerNode = 8;
    private const int NodesPerNewCut = 4;
    private const long WorkPerLink = 200;

    /// <summary>A link with more spare pairs is never paid above their price, or it would light them all.</summary>
    private const int ManyPairs = 8;

    /// <summary>How much of the mean lighting each round replaces.</summary>
    private const double FreshnessOfMean = 0.05;

    private const double FirstStep = 0.3;
    private const double LastStep = 0.003;

    /// <summary>The share of a pair's price that its wavelengths pay at first.</summary>
    private const double FirstToll = 0.3;

    // How fast the multipliers move, in typical pairs.
    private const double RoomPace = 0.5;
    private const double CutPace = 0.2;

    private readonly Lighting lighting = new(model);
    private readonly List<CutSet> cuts = [];
    private readonly Multipliers room = new(model.Network.LinkCount, RoomPace * model.TypicalPair);
    private readonly Multipliers ofCuts = new(CutsPerNode * model.Network.NodeCount, CutPace * model.TypicalPair);

    /// <summary>The better of two bounds: the cheapest forest, and each unit's share of the pairs on its way.</summary>
    public double AtOnce()
    {
        var byForest = Evaluate(meter: null)!.Value;
        SetTolls(shareOfPrice: 1);
        return model.MayFillPairs ? Math.Max(byForest, Evaluate(meter: null)!.Value) : byForest;
    }

    public double Climb(Meter meter)
    {
        var best = 0.0;
        var finder = new CutSets(model);
        var meanPairs = new double[model.Network.LinkCount];
        var rounds = Math.Clamp(RoundsPerLink * model.Network.LinkCount, LeastRounds, MostRounds);
        var seconds = meter.SecondsLeft;
        SetTolls(FirstToll);
        for (var round = 1; round <= rounds && !meter.IsSpent && Evaluate(meter) is { } bound; round++)
        {
            best = bound > best ? bound : best;
            var progress = Math.Max((double)round / rounds, 1 - (meter.SecondsLeft / seconds));
            Step(FirstStep * Math.Pow(LastStep / FirstStep, progress));
            meter.Spend(WorkPerLink * model.Network.LinkCount);

            var freshness = Math.Max(FreshnessOfMean, 1.0 / round);
            foreach (var link in model.UsableLinks)
            {
                meanPairs[link] += freshness * (PairsOn(link) - meanPairs[link]);
            }

            if (round % RoundsBetweenCuts == 0)
            {
                var wanted = 1 + (model.Network.NodeCount / NodesPerNewCut);
                cuts.AddRange(finder.Short(meanPairs, Math.Min(wanted, ofCuts.Values.Length - cuts.Count), meter));
            }
        }

        return best;
    }

    private void SetTolls(double shareOfPrice)
    {
        foreach (var link in model.UsableLinks)
        {
            room.Values[link] = model.MayFillPairs ? shareOfPrice * model.OfPair[link] : 0;
        }
    }

    private double? Evaluate(Meter? meter)
    {
        CapRewards();
        Array.Clear(room.Excess);
        if (traffic.Route(room, meter) is not { } ofTraffic)
        {
            return null;
        }

        var rewards = RewardsOfPairs();
        double[] ofPair = [.. model.OfPair.Select((price, link) => price - rewards[link])];
        double[] terms =
        [
            model.Fixed,
            ofTraffic,
            lighting.Choose(ofPair, traffic.LightingRewards),
            -model.UsableLinks.Sum(link => room.Values[link] * model.InstalledPairs[link]),
            cuts.Select((cut, index) => ofCuts.Values[index] * NewPairsNeededBy(cut)).Sum(),
        ];
        return terms.Sum() - (RoundingMargin * terms.Sum(Math.Abs));
    }

    private long NewPairsNeededBy(CutSet cut) => cut.Pairs - cut.Links.Sum(link => (long)model.InstalledPairs[link]);

    private long PairsOn(int link) => lighting.NewPairs[link] + model.InstalledPairs[link];

    /// <summary>What a new pair earns: for its wavelengths, its two ends and the cuts it crosses.</summary>
    private double[] RewardsOfPairs()
    {
        double[] rewards = [.. room.Values];
        foreach (var (end, reward) in traffic.EndRewards.Index())
        {
            rewards[End.Link(end)] += reward;
        }

        foreach (var (index, cut) in cuts.Index())
        {
            foreach (var link in cut.Links)
            {
                rewards[link] += ofCuts.Values[index];
            }
        }

        return rewards;
    }

    private void CapRewards()
    {
        double[] kept = [.. RewardsOfPairs().Select(ShareToKeep)];
        foreach (var link in model.UsableLinks)
        {
            room.Values[link] *= kept[link];
            traffic.EndRewards[End.First(link)] *= kept[link];
            traffic.EndRewards[End.Far(End.First(link))] *= kept[link];
        }

        foreach (var (index, cut) in cuts.Index())
        {
            ofCuts.Values[index] *= cut.Links.Min(link => kept[link]);
        }

        double ShareToKeep(double reward, int link)
        {
            var most = (1 - RoundingMargin) * model.OfPair[link];
            return model.MostNewPairs(link) > ManyPairs && reward > most ? most / reward : 1;
        }
    }

    private void Step(double length)
    {
        foreach (var link in model.UsableLinks)
        {
            room.Excess[link] -= PairsOn(link);
        }

        foreach (var (index, cut) in cuts.Index())
        {
            ofCuts.Excess[index] = cut.Pairs - cut.Links.Sum(PairsOn);
        }

        room.Step(model.MayFillPairs ? length : 0);
        ofCuts.Step(length);
        traffic.Step(lighting.NewPairs, length);
    }
}
