using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Decomposition;

/// <summary>
/// Lemma 4: cuts each trail into proper line systems within the line limits, breaking the least through traffic.
/// </summary>
/// <remarks>
/// The paper solves a linear program. The stretches that must be cut are intervals, so a dynamic program over the
/// last cut does it in O(links). A loop is tried from each opening that could be the first cut.
/// </remarks>
internal static class OptimalCut
{
    public static Joins Apply(Instance instance, Joins joins, ThroughTraffic traffic)
    {
        var valid = joins.Clone();
        foreach (var trail in joins.Trails())
        {
            if (instance.IsInstalled(End.Link(trail.Path[0])))
            {
                continue;
            }

            var cheapest = trail.IsLoop ? CutLoop(instance, trail, traffic) : CutPath(instance, trail.Path, traffic);
            cheapest.Ends.ForEach(valid.Cut);
        }

        return valid;
    }

    /// <summary>
    /// Cuts lines that were laid without regard to the line limits, by the traffic that they would induce.
    /// </summary>
    public static Joins ToLineLimits(Instance instance, Joins joins, CancellationToken stop)
    {
        var needsCuts = joins.Trails().Any(trail => LineRules.InvalidStretches(instance, trail).Any());
        if (!needsCuts)
        {
            return joins;
        }

        var traffic = ThroughTraffic.Of(InducedRoutes.For(instance, joins, stop));
        return Apply(instance, joins, traffic);
    }

    private static Cuts CutLoop(Instance instance, Trail loop, ThroughTraffic traffic)
    {
        // Some cut falls within the first stretch that is not a valid line system, if there is one.
        var earliest = LineRules.EarliestStarts(instance, loop.Path);
        var positionsInFirstLine = earliest.Count(start => start == 0);
        var openings = Enumerable.Range(0, Math.Min(loop.Path.Length, positionsInFirstLine));
        var choices = openings.Select(opening => CutOpenedLoop(instance, loop.OpenedAt(opening), traffic));
        return choices.MinBy(cuts => cuts.Loss)!;
    }

    /// <summary>The cut that opens a loop into this path, and the cheapest further cuts.</summary>
    private static Cuts CutOpenedLoop(Instance instance, int[] path, ThroughTraffic traffic)
    {
        var seam = new Turn(End.Far(path[^1]), path[0]);
        var further = CutPath(instance, path, traffic);
        return new Cuts(further.Loss + traffic[seam], [path[0], .. further.Ends]);
    }

    private static Cuts CutPath(Instance instance, int[] path, ThroughTraffic traffic)
    {
        var earliest = LineRules.EarliestStarts(instance, path);

        // If a line ends at a position: the least traffic that is broken up to there, and where that line then starts.
        var loss = new long[path.Length + 1];
        var previousCut = new int[path.Length + 1];

        // From head to tail, the positions that could still be the previous cut, cheapest first. Position 0 is in it.
        var candidates = new int[path.Length + 1];
        var head = 0;
        var tail = 0;
        for (var position = 1; position <= path.Length; position++)
        {
            // Drop the candidates from which no valid line reaches this far.
            while (candidates[head] < earliest[position])
            {
                head++;
            }

            var cheapest = candidates[head];
            var brokenHere = position < path.Length ? traffic[Turn.Before(path, position)] : 0;
            previousCut[position] = cheapest;
            loss[position] = loss[cheapest] + brokenHere;

            // A candidate that is both earlier and dearer than this position will never be chosen.
            while (tail >= head && loss[candidates[tail]] > loss[position])
            {
                tail--;
            }

            tail++;
            candidates[tail] = position;
        }

        var ends = new List<int>();
        for (var position = previousCut[^1]; position > 0; position = previousCut[position])
        {
            ends.Add(path[position]);
        }

        return new Cuts(loss[^1], ends);
    }

    /// <summary>The link ends to part from their mates, and the through traffic that this breaks.</summary>
    private sealed record Cuts(long Loss, List<int> Ends);
}
