using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Methods.Decomposition;

/// <summary>
/// Cut Paren (section 2.2): makes each trail proper while cutting no section of a simple route twice.
/// </summary>
/// <remarks>
/// Two successive passes through one node are a pair of parentheses. The leftmost innermost pair closes at the first
/// node that is passed again, so one scan that cuts there and forgets what it has seen does all the paper's steps.
/// Between two cuts some node repeats, which no simple route can span: hence Theorem 1's factor of 2. Opening a loop
/// is one more cut, for which that argument fails, so every opening is tried. O(links), and O(links²) for a loop.
/// </remarks>
internal static class CutParen
{
    public static Joins Apply(Instance instance, Joins joins, ThroughTraffic traffic)
    {
        var proper = joins.Clone();
        foreach (var trail in joins.Trails())
        {
            var cuts = trail.IsLoop ? CutLoop(instance, joins, trail, traffic) : CutPath(instance, trail.Path);
            cuts.ForEach(proper.Cut);
        }

        return proper;
    }

    /// <summary>The cuts that break the least through traffic, of all the ways to open the loop.</summary>
    private static List<int> CutLoop(Instance instance, Joins joins, Trail loop, ThroughTraffic traffic)
    {
        List<int> cheapest = [];
        var leastLoss = long.MaxValue;
        for (var opening = 0; opening < loop.Path.Length; opening++)
        {
            var path = loop.OpenedAt(opening);
            List<int> cuts = [path[0], .. CutPath(instance, path)];
            var loss = cuts.Sum(end => traffic[new Turn(end, joins.MateOf(end))]);
            if (loss < leastLoss)
            {
                cheapest = cuts;
                leastLoss = loss;
            }
        }

        return cheapest;
    }

    /// <summary>The link ends at which a parenthesis closes.</summary>
    private static List<int> CutPath(Instance instance, int[] path)
    {
        var cuts = new List<int>();
        if (instance.AllowRepeatedNodes)
        {
            return cuts;
        }

        // Only interior nodes count, so the scan starts at the second node.
        var passedSinceCut = new HashSet<int>();
        foreach (var end in path.AsSpan(1))
        {
            var isFirstPass = passedSinceCut.Add(instance.Network.NodeAt(end));
            if (!isFirstPass)
            {
                cuts.Add(end);
                passedSinceCut.Clear();
            }
        }

        return cuts;
    }
}
