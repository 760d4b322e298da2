using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Methods.Relaxations;

/// <summary>Estimates the size of a <see cref="PathTree"/> without building it, by Knuth's random dives.</summary>
internal static class PathCensus
{
    private const int Dives = 2000;
    private const long WorkPerLink = 40;

    /// <summary>The longest detour that fits is found to one part in two to this power.</summary>
    private const int Halvings = 6;

    /// <summary>
    /// With detours below this share of the longest section, too few pairs are left to raise the bound.
    /// </summary>
    private const double LeastDetourShare = 0.1;

    /// <summary>The rules that keep as many paths as they can of about so many. Null if none do.</summary>
    public static PathRules? Fit(PathRules all, int mostPaths, Meter meter)
    {
        if (Estimate(all, meter) <= mostPaths)
        {
            return all;
        }

        if (double.IsInfinity(all.LongestKm))
        {
            return null;
        }

        PathRules? fitting = null;
        var lowKm = LeastDetourShare * all.LongestKm;
        var highKm = all.LongestKm;
        for (var halving = 0; halving < Halvings && !meter.IsSpent; halving++)
        {
            var tried = all with { MostDetourKm = (lowKm + highKm) / 2 };
            if (Estimate(tried, meter) <= mostPaths)
            {
                fitting = tried;
                lowKm = tried.MostDetourKm;
            }
            else
            {
                highKm = tried.MostDetourKm;
            }
        }

        return fitting;
    }

    /// <summary>Each path on a dive stands for as many as the product of the choices that led to it.</summary>
    public static double Estimate(PathRules rules, Meter meter, int dives = Dives)
    {
        var network = rules.Instance.Network;
        var dice = new Dice(seed: 0);
        var visitedOnDive = new int[network.NodeCount];
        var choices = new List<(int End, Tip Tip)>();
        var pathsOfAllDives = 0.0;
        for (var dive = 1; dive <= dives; dive++)
        {
            var end = dice.Below(network.EndCount);
            var tip = rules.Start(end);
            var pathsStoodFor = (double)network.EndCount;
            visitedOnDive[network.NodeAt(end)] = dive;
            for (var links = 2; ; links++)
            {
                pathsOfAllDives += pathsStoodFor;
                visitedOnDive[network.FarNode(end)] = dive;
                meter.Spend(WorkPerLink);
                choices.Clear();
                foreach (var next in rules.EndsAfter(end))
                {
                    if (
                        visitedOnDive[network.FarNode(next)] != dive
                        && rules.TryExtend(tip, next, links, out var longer)
                    )
                    {
                        choices.Add((next, longer));
                    }
                }

                if (choices.Count == 0)
                {
                    break;
                }

                pathsStoodFor *= choices.Count;
                (end, tip) = choices[dice.Below(choices.Count)];
            }
        }

        return pathsOfAllDives / dives;
    }
}
