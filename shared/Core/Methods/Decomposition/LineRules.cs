using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Methods.Decomposition;

/// <summary>Says which stretches of a trail are valid line systems: proper, and within the line limits.</summary>
internal static class LineRules
{
    /// <summary>
    /// For each node position along a path, the earliest position at which a valid line system that ends there can start.
    /// Any later start is valid too.
    /// </summary>
    public static int[] EarliestStarts(Instance instance, int[] path)
    {
        var network = instance.Network;
        var earliest = new int[path.Length + 1];
        var kmTo = new double[path.Length + 1];
        var lastPassed = new Dictionary<int, int>();
        for (var position = 1; position <= path.Length; position++)
        {
            kmTo[position] = kmTo[position - 1] + network.Km(End.Link(path[position - 1]));
            var start = Math.Max(earliest[position - 1], position - instance.MaxLineLinks);
            while (start < position - 1 && kmTo[position] - kmTo[start] > instance.MaxLineKm)
            {
                start++;
            }

            // A line may start at a node that it later passes through, but no earlier.
            var passed = network.NodeAt(path[position - 1]);
            earliest[position] = instance.AllowRepeatedNodes
                ? start
                : Math.Max(start, lastPassed.GetValueOrDefault(passed));
            lastPassed[passed] = position - 1;
        }

        return earliest;
    }

    /// <summary>The turns of each shortest stretch of a trail that no line system may hold, a whole loop included.</summary>
    public static IEnumerable<Turn[]> InvalidStretches(Instance instance, Trail trail)
    {
        if (instance.IsInstalled(End.Link(trail.Path[0])))
        {
            return [];
        }

        int[] path = trail.IsLoop ? [.. trail.Path, .. trail.Path] : trail.Path;
        var earliest = EarliestStarts(instance, path);
        var stretches =
            from position in Enumerable.Range(1, path.Length)
            where earliest[position] > earliest[position - 1] && earliest[position] <= trail.Path.Length
            select (First: earliest[position], Count: Math.Min(position - earliest[position], trail.Path.Length));
        return (trail.IsLoop ? stretches.Append((First: 1, Count: trail.Path.Length)) : stretches).Select(stretch =>
            Enumerable.Range(stretch.First, stretch.Count).Select(position => Turn.Before(path, position)).ToArray()
        );
    }
}
