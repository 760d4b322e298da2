using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Methods.Decomposition;

/// <summary>Cut Paren (section 2.2): makes each trail proper while cutting no section of a simple route twice.</summary>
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
        var cut = joins.Clone();
        foreach (var trail in joins.Trails())
        {
            var choices = trail.IsLoop
                ? Enumerable
                    .Range(0, trail.Path.Length)
                    .Select(trail.OpenedAt)
                    .Select(path => Cuts(instance, path).Prepend(path[0]))
                : [Cuts(instance, trail.Path)];
            foreach (var end in choices.MinBy(ends => ends.Sum(end => traffic[new Turn(end, joins.MateOf(end))]))!)
            {
                cut.Cut(end);
            }
        }

        return cut;
    }

    private static IEnumerable<int> Cuts(Instance instance, int[] path)
    {
        var open = new HashSet<int>();
        foreach (
            var end in path.Skip(1)
                .Where(end => !instance.AllowRepeatedNodes && !open.Add(instance.Network.NodeAt(end)))
        )
        {
            open.Clear();
            yield return end;
        }
    }
}
