using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Methods.Decomposition;

/// <summary>Says which stretches of a trail are valid line systems: proper, and within the line limits.</summary>
/// <remarks>Position i of a path is the node before its link i, so n links have the positions 0 to n.</remarks>
internal static class LineRules
{
    /// <summary>
    /// For each position along a path, the earliest position at which a valid line system that ends there can start.
    /// Any later start is valid too.
    /// </summary>
    public static int[] EarliestStarts(Instance instance, int[] path)
    {
        var network = instance.Network;
        var earliest = new int[path.Length + 1];
        var kmTo = new double[path.Length + 1];
        var lastPassedAt = new Dictionary<int, int>();
        for (var position = 1; position <= path.Length; position++)
        {
            var previous = position - 1;
            kmTo[position] = kmTo[previous] + network.Km(End.Link(path[previous]));

            // One link is always a valid line, however long it is.
            var start = Math.Max(earliest[previous], position - instance.MaxLineLinks);
            while (start < previous && kmTo[position] - kmTo[start] > instance.MaxLineKm)
            {
                start++;
            }

            if (!instance.AllowRepeatedNodes)
            {
                // A line may start at a node that it later passes through, but no earlier.
                var passed = network.NodeAt(path[previous]);
                start = Math.Max(start, lastPassedAt.GetValueOrDefault(passed));
                lastPassedAt[passed] = previous;
            }

            earliest[position] = start;
        }

        return earliest;
    }

    /// <summary>
    /// The turns of each shortest stretch of a trail that no line system may hold, a whole loop included.
    /// </summary>
    public static IEnumerable<Turn[]> InvalidStretches(Instance instance, Trail trail)
    {
        if (instance.IsInstalled(End.Link(trail.Path[0])))
        {
            yield break;
        }

        // A loop is walked twice, to find the stretches that cross its seam.
        var linkCount = trail.Path.Length;
        int[] path = trail.IsLoop ? [.. trail.Path, .. trail.Path] : trail.Path;
        var earliest = EarliestStarts(instance, path);
        for (var position = 1; position <= path.Length; position++)
        {
            // Where the earliest start moves on, the stretch from one link before it has just become invalid.
            var firstTurn = earliest[position];
            var hasMovedOn = firstTurn > earliest[position - 1];
            var startsInFirstLap = firstTurn <= linkCount;
            if (hasMovedOn && startsInFirstLap)
            {
                var turnCount = Math.Min(position - firstTurn, linkCount);
                yield return TurnsFrom(path, firstTurn, turnCount);
            }
        }

        if (trail.IsLoop)
        {
            yield return TurnsFrom(path, firstPosition: 1, linkCount);
        }
    }

    private static Turn[] TurnsFrom(int[] path, int firstPosition, int count) =>
        [.. Enumerable.Range(firstPosition, count).Select(position => Turn.Before(path, position))];
}
