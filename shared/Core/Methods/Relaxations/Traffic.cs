using System.Runtime.CompilerServices;

namespace Lineweave.Core.Methods.Relaxations;

/// <summary>Units between two sites.</summary>
/// <param name="Source">One site.</param>
/// <param name="Target">The other.</param>
/// <param name="Units">How many.</param>
/// <param name="Paths">The paths of each unit, which share no link: 2 with a backup.</param>
/// <param name="LeastSections">What is already known of their sections together.</param>
internal readonly record struct Need(int Source, int Target, long Units, int Paths, long LeastSections);

/// <summary>The demands' side of the relaxation: what they must pay, given how direct each pair of sites is.</summary>
/// <remarks>
/// A pair is as direct as the number of sections that run between its sites. A path pays some number of sections,
/// unless it finds a shorter way, and the shorter ways need direct pairs:
/// <list type="bullet">
/// <item>2, unless its ends are direct;</item>
/// <item>3, unless they are, or both are direct to a site between;</item>
/// <item>one more than its fewest, unless its source is direct to a site that is one section nearer to its target, and
/// the same the other way round.</item>
/// </list>
/// Each of these is a <see cref="CostFloor"/>, and so is any sum of them over the demands.
/// </remarks>
internal sealed class Traffic
{
    private const long WorkPerNeed = 15;
    private const long WorkPerPair = 2;

    private readonly Ways[] needs;

    public Traffic(IEnumerable<Need> needs, SitePairs pairs)
    {
        this.needs = [.. needs.Select(need => WaysOf(need, pairs))];
        PairCount = pairs.Count;
        PathUnits = this.needs.Sum(ways => (double)ways.Need.Units * ways.Need.Paths);
        var pairsListed = this.needs.Sum(ways => (long)ways.AtSource.Length + ways.AtTarget.Length);
        WorkPerStep = (WorkPerNeed * this.needs.Length) + (WorkPerPair * (pairsListed + PairCount));
    }

    public int PairCount { get; }

    /// <summary>The units of all paths, backups included.</summary>
    public double PathUnits { get; }

    public long WorkPerStep { get; }

    /// <summary>Moves the floor by this share towards the one that is highest for such directness.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Raise(CostFloor floor, double[] directness, double share)
    {
        var weight = floor.MakeRoom(share);
        directness[SitePairs.Apart] = 0;
        directness[SitePairs.Near] = double.PositiveInfinity;
        foreach (var ways in needs)
        {
            if (ways.Fewest <= 2)
            {
                AddNear(ways, floor, directness, weight * ways.Need.Units);
            }
            else
            {
                AddFar(ways, floor, directness, weight * ways.Need.Units);
            }
        }

        floor.Worth[SitePairs.Apart] = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddNear(Ways ways, CostFloor floor, double[] directness, double units)
    {
        var paths = ways.Need.Paths;
        var inOne = directness[ways.Direct];
        var unlessDirect = (2 * paths) - inOne;
        var unlessInTwo = (3 * paths) - (2 * inOne);
        var toBeat = Math.Max(ways.Least, unlessDirect);
        for (var middle = 0; middle < ways.AtSource.Length && unlessInTwo > toBeat; middle++)
        {
            unlessInTwo -= double.MinNative(directness[ways.AtSource[middle]], directness[ways.AtTarget[middle]]);
        }

        if (unlessInTwo > toBeat)
        {
            floor.Constant += units * 3 * paths;
            floor.Worth[ways.Direct] += units * 2;
            for (var middle = 0; middle < ways.AtSource.Length; middle++)
            {
                var first = ways.AtSource[middle];
                var second = ways.AtTarget[middle];
                var scarcer = directness[first] < directness[second] ? first : second;
                floor.Worth[scarcer] += units;
            }
        }
        else if (unlessDirect > ways.Least)
        {
            floor.Constant += units * 2 * paths;
            floor.Worth[ways.Direct] += units;
        }
        else
        {
            floor.Constant += units * ways.Least;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddFar(Ways ways, CostFloor floor, double[] directness, double units)
    {
        var fromSource = Sum(ways.AtSource, directness);
        var fromTarget = Sum(ways.AtTarget, directness);
        var withDetours = (ways.Fewest + 1) * ways.Need.Paths;
        if (withDetours - Math.Min(fromSource, fromTarget) <= ways.Least)
        {
            floor.Constant += units * ways.Least;
            return;
        }

        floor.Constant += units * withDetours;
        foreach (var pair in fromSource < fromTarget ? ways.AtSource : ways.AtTarget)
        {
            floor.Worth[pair] += units;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Sum(int[] pairs, double[] directness)
    {
        var sum = 0.0;
        foreach (var pair in pairs)
        {
            sum += directness[pair];
        }

        return sum;
    }

    private static Ways WaysOf(Need need, SitePairs pairs)
    {
        var fromSource = pairs.SectionsFrom(need.Source);
        var fromTarget = pairs.SectionsFrom(need.Target);
        var fewest = fromSource[need.Target];
        var sectionsLeft = Math.Max(1, fewest - 1);
        var firstStops = pairs.PartnersOf(need.Source).FindAll(node => fromTarget[node] == sectionsLeft);
        var lastStops =
            fewest <= 2 ? firstStops : pairs.PartnersOf(need.Target).FindAll(node => fromSource[node] == sectionsLeft);
        return new Ways(
            need,
            fewest,
            Math.Max(need.LeastSections, fewest * need.Paths),
            pairs.Of(need.Source, need.Target),
            [.. firstStops.ConvertAll(node => pairs.Of(need.Source, node))],
            [.. lastStops.ConvertAll(node => pairs.Of(need.Target, node))]
        );
    }

    /// <summary>The pairs that a need's short ways could use.</summary>
    /// <param name="Need">Whose they are.</param>
    /// <param name="Fewest">The sections of one path if every pair were direct.</param>
    /// <param name="Least">What a unit pays in any case.</param>
    /// <param name="Direct">Its own two sites.</param>
    /// <param name="AtSource">The first sections of the shortest ways that have at least two.</param>
    /// <param name="AtTarget">Their last sections. For ways of two, they are in the same order.</param>
    private sealed record Ways(Need Need, int Fewest, double Least, int Direct, int[] AtSource, int[] AtTarget);
}
