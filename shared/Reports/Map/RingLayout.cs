namespace Lineweave.Reports.Map;

/// <summary>A network with exactly one cycle: that as a circle, and the trees that hang from it fanned outwards.</summary>
internal static class RingLayout
{
    /// <summary>Null for any other network.</summary>
    public static Point[]? Of(int[][] neighbours)
    {
        var (degree, leaves) = (
            Array.ConvertAll(neighbours, near => near.Length),
            Array.ConvertAll(neighbours, _ => 0.0)
        );
        var (parent, peeled) = (
            new int[neighbours.Length],
            Enumerable.Range(0, neighbours.Length).Where(node => degree[node] == 1).ToList()
        );
        for (var next = 0; next < peeled.Count; next++)
        {
            var node = peeled[next];
            if ((parent[node] = neighbours[node].FirstOrDefault(other => degree[other] > 0, -1)) < 0)
            {
                return null;
            }

            (degree[node], leaves[node]) = (0, Math.Max(1, leaves[node]));
            leaves[parent[node]] += leaves[node];
            peeled.AddRange(--degree[parent[node]] == 1 ? [parent[node]] : []);
        }

        var ring = Cycle(neighbours, degree);
        if (ring.Count < 3 || ring.Count + peeled.Count < neighbours.Length)
        {
            return null;
        }

        // Each node has a wedge as wide as its leaves need, and hands it on to its children.
        var (start, depth, points) = (
            new double[neighbours.Length],
            new int[neighbours.Length],
            new Point[neighbours.Length]
        );
        var (total, taken) = (ring.Sum(node => Math.Max(1, leaves[node])), 0.0);
        foreach (var node in ring.Concat(Enumerable.Reverse(peeled)))
        {
            ref var free = ref degree[node] == 2 ? ref taken : ref start[parent[node]];
            var width = Math.Max(1, leaves[node]);
            (start[node], depth[node]) = (free, degree[node] == 2 ? 0 : depth[parent[node]] + 1);
            points[node] =
                Point.AtAngle((Math.Tau * (free + (width / 2)) / total) - (Math.PI / 2)) * (1 + (0.36 * depth[node]));
            free += width;
        }

        return points;
    }

    private static List<int> Cycle(int[][] neighbours, int[] degree)
    {
        var (ring, first) = (new List<int>(), Array.IndexOf(degree, 2));
        for (
            var (node, before) = (first, -1);
            first >= 0 && (node != first || before < 0);
            (node, before) = (neighbours[node].First(other => degree[other] > 0 && other != before), node)
        )
        {
            if (degree[node] != 2)
            {
                return [];
            }

            ring.Add(node);
        }

        return ring;
    }
}
