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
        var cut = joins.Clone();
        foreach (var trail in joins.Trails().Where(trail => !instance.IsInstalled(End.Link(trail.Path[0]))))
        {
            var cheapest = trail.IsLoop ? CutLoop(instance, trail, traffic) : CutPath(instance, trail.Path, traffic);
            cheapest.Ends.ForEach(cut.Cut);
        }

        return cut;
    }

    /// <summary>Cuts lines that were laid without regard to the line limits, by the traffic that they would induce.</summary>
    public static Joins ToLineLimits(Instance instance, Joins joins, CancellationToken stop) =>
        joins.Trails().SelectMany(trail => LineRules.InvalidStretches(instance, trail)).Any()
            ? Apply(instance, joins, ThroughTraffic.Of(InducedRoutes.For(instance, joins, stop)))
            : joins;

    private static Cuts CutLoop(Instance instance, Trail loop, ThroughTraffic traffic)
    {
        // Some cut falls within the first stretch that is not a valid line system, if there is one.
        var earliest = LineRules.EarliestStarts(instance, loop.Path);
        var openings = Math.Min(loop.Path.Length, earliest.Count(start => start == 0));
        return Enumerable
            .Range(0, openings)
            .Select(opening =>
            {
                var path = loop.OpenedAt(opening);
                var rest = CutPath(instance, path, traffic);
                return new Cuts(rest.Loss + traffic[new Turn(End.Far(path[^1]), path[0])], [path[0], .. rest.Ends]);
            })
            .MinBy(cuts => cuts.Loss)!;
    }

    private static Cuts CutPath(Instance instance, int[] path, ThroughTraffic traffic)
    {
        var earliest = LineRules.EarliestStarts(instance, path);
        var loss = new long[path.Length + 1];
        var previous = new int[path.Length + 1];

        // The positions that could still be the previous cut, cheapest first.
        var window = new int[path.Length + 1];
        var (first, last) = (0, 0);
        for (var position = 1; position <= path.Length; position++)
        {
            while (window[first] < earliest[position])
            {
                first++;
            }

            previous[position] = window[first];
            loss[position] = loss[window[first]] + (position < path.Length ? traffic[Turn.Before(path, position)] : 0);
            while (last >= first && loss[window[last]] > loss[position])
            {
                last--;
            }

            window[++last] = position;
        }

        var ends = new List<int>();
        for (var position = previous[^1]; position > 0; position = previous[position])
        {
            ends.Add(path[position]);
        }

        return new Cuts(loss[^1], ends);
    }

    private sealed record Cuts(long Loss, List<int> Ends);
}
