using Lineweave.Core.Methods.Bounds;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Methods.Relaxations;

/// <summary>The packing of a <see cref="WholeLineModel"/>, where the lines are too many to hold in a tree.</summary>
/// <remarks>
/// A unit that could ride in one section pays a second unless its ends are on one line, so a pair is worth up to its
/// units. The ascent gets its lines from a <see cref="LineBeam"/>, and proves nothing. One
/// <see cref="SurplusWalk"/> then checks its multipliers against every line.
/// </remarks>
internal sealed class WalkedBound
{
    private const int StepsPerRound = 10;
    private const int MostRounds = 60;

    /// <summary>After fewer, the rents are too rough to give a bound.</summary>
    private const int FewestRounds = 30;

    /// <summary>A round's work for each link end, over the square of a line's links.</summary>
    private const long RoundWorkPerPair = 25;

    /// <summary>The time for the walk, over what the census leads one to expect. A walk that is cut is lost.</summary>
    private const double WalkMargin = 1.5;

    /// <summary>The shortest useful ascent, as a share of the walk.</summary>
    private const double LeastAscentShare = 0.25;

    /// <summary>The longest, as a share of the allowance. It may overrun by more than a short walk takes.</summary>
    private const double MostAscentShare = 0.6;

    // Few dives reach the longest lines, so a large count tends to come out too low. Between these it decides much.
    private const double LeastLinesToRecount = 1e7;
    private const double MostLinesToRecount = 1e9;
    private const int DivesOfRecount = 50_000;

    private readonly PathRules rules;
    private readonly Network network;
    private readonly Meter meter;
    private readonly SitePairs pairs;
    private readonly double[] units;
    private readonly double[] worth;
    private readonly double[] rent;
    private readonly long leastCost;

    private WalkedBound(Instance instance, Meter meter)
    {
        this.meter = meter;
        rules = new PathRules(instance);
        network = instance.Network;
        pairs = new SitePairs(network.NodeCount);
        var needs = Root.NeedsOf(instance, meter.Stop).ToList();
        leastCost = needs.Sum(need => need.Units * need.LeastSections);

        var direct = needs.FindAll(need => need.LeastSections == 1);
        var numbers = direct.ConvertAll(need => pairs.Add(need.Source, need.Target));
        units = new double[pairs.Count];
        foreach (var (need, pair) in direct.Zip(numbers))
        {
            units[pair] += need.Units;
        }

        worth = [.. units];
        rent = new double[LinePool.SupplyOf(network).Length];
    }

    /// <summary>Null unless it suits the problem, and so many seconds are too few for a tree of all paths.</summary>
    public static double? SecondsNeeded(Instance instance, double seconds)
    {
        if (!Root.Applies(instance) || !WholeLineModel.Suits(instance))
        {
            return null;
        }

        var lines = LinesIn(new PathRules(instance));
        if (Root.CanHold(lines, seconds))
        {
            return null;
        }

        var walkSeconds = SecondsToWalk(instance, lines);
        var secondsOfFewestRounds = FewestRounds * SecondsPerRound(instance);
        var ascentSeconds = Math.Max(LeastAscentShare * walkSeconds, secondsOfFewestRounds);
        return walkSeconds + ascentSeconds;
    }

    /// <summary>It holds for the designs that carry every request. Null if the meter runs out.</summary>
    public static LowerBound? Of(Instance instance, long cutoff, Meter meter)
    {
        var bound = new WalkedBound(instance, meter);
        var walkSeconds = SecondsToWalk(instance, LinesIn(bound.rules));
        var ascentSeconds = Math.Min(meter.SecondsLeft - walkSeconds, MostAscentShare * meter.SecondsLeft);
        bound.Ascend(ascentSeconds);
        if (bound.Check(new Ticks(cutoff)) is not { } cost)
        {
            return null;
        }

        return new LowerBound(Math.Min(cost, cutoff), Root.Proof);
    }

    private static double LinesIn(PathRules rules)
    {
        var unlimited = new Allowance(double.PositiveInfinity, IsTimed: false);
        var uncharged = new Meter(unlimited, TimeProvider.System, CancellationToken.None);
        var rough = PathCensus.Estimate(rules, uncharged);
        return rough is > LeastLinesToRecount and < MostLinesToRecount
            ? PathCensus.Estimate(rules, uncharged, DivesOfRecount)
            : rough;
    }

    private static double SecondsToWalk(Instance instance, double lines)
    {
        var work = lines * SurplusWalk.WorkForEachLine(instance.Network, instance.Requests.Length);
        return WalkMargin * work / Allowance.WorkPerSecond;
    }

    private static double SecondsPerRound(Instance instance)
    {
        var network = instance.Network;
        var meanKm = Enumerable.Range(0, network.LinkCount).Average(network.Km);
        var linksWithinKm = instance.MaxLineKm / Math.Max(double.Epsilon, meanKm);
        var links = Math.Min(linksWithinKm, Math.Min(instance.MaxLineLinks, network.NodeCount));
        return RoundWorkPerPair * network.EndCount * links * links / Allowance.WorkPerSecond;
    }

    private void Ascend(double seconds)
    {
        var ascent = WholeLineModel.Temperatures.Over(MostRounds * StepsPerRound);
        var unitsPerEnd = Math.Max(1, units.Sum()) / network.EndCount;
        var directness = new double[pairs.Count];
        var startedAt = meter.SecondsUsed;
        var progress = 0.0;
        List<int[]> lines = [];
        for (var round = 1; progress < 1 && !meter.IsSpent; round++)
        {
            lines = WithNewcomers(lines);
            var pool = PoolOf(lines);
            var shareOfTime = (meter.SecondsUsed - startedAt) / Math.Max(double.Epsilon, seconds);
            progress = Math.Max((double)round / MostRounds, shareOfTime);
            var share = ascent.ShareAt(progress);
            var temperature = unitsPerEnd * ascent.TemperatureAt(progress);
            for (var step = 0; step < StepsPerRound; step++)
            {
                MoveWorth(directness, share);
                pool.Balance(worth, rent, temperature);
                pool.WriteDirectness(directness);
                meter.Spend(pool.WorkPerStep);
            }

            lines = [.. pool.LinesInUse.Select(line => lines[line])];
        }
    }

    private List<int[]> WithNewcomers(List<int[]> lines)
    {
        var singleLinks = Enumerable.Range(0, network.LinkCount).Select(link => new[] { End.First(link) });
        var newcomers = new LineBeam(rules, pairs, worth, rent, meter).Search();
        return [.. singleLinks.Concat(lines).Concat(newcomers).DistinctBy(LinksOf)];

        static string LinksOf(int[] ends) => string.Join(' ', ends.Select(End.Link).Order());
    }

    private LinePool PoolOf(List<int[]> lines)
    {
        int[] numbers = [.. Enumerable.Range(0, lines.Count)];
        var pool = new LinePool(network, numbers, line => lines[line], (_, ends) => PairsOn(ends));
        meter.Spend(LinePool.StepsToMake * pool.WorkPerStep);
        return pool;
    }

    private int[] PairsOn(int[] ends)
    {
        var nodes = network.NodesOf(ends);
        var found = new List<int>();
        for (var later = 1; later < nodes.Length; later++)
        {
            foreach (var earlier in nodes.AsSpan(0, later))
            {
                var pair = pairs.Of(nodes[later], earlier);
                if (pair != SitePairs.Apart)
                {
                    found.Add(pair);
                }
            }
        }

        return [.. found];
    }

    /// <summary>A pair that is on lines more than once gains nothing by it, so its worth falls.</summary>
    private void MoveWorth(double[] directness, double share)
    {
        for (var pair = 0; pair < worth.Length; pair++)
        {
            var aim = directness[pair] < 1 ? units[pair] : 0;
            worth[pair] = Math.Min(units[pair], worth[pair] + (share * (aim - worth[pair])));
        }
    }

    private long? Check(Ticks ticks)
    {
        var worthTicks = Array.ConvertAll(worth, ticks.Below);
        var rentTicks = Array.ConvertAll(rent, ticks.OfMultiplier);
        if (SurplusWalk.MostWorth(rules, pairs, worthTicks, rentTicks, meter) is not { } collected)
        {
            return null;
        }

        var secondSections = ticks.CostOf(worthTicks.Sum() - collected);
        return leastCost + Math.Max(0, (long)Math.Ceiling(secondSections));
    }
}
