namespace Lineweave.Reports.Map;

/// <summary>
/// A network with exactly one cycle: that as a circle, and the trees that hang from it fanned outwards.
/// </summary>
internal sealed class RingLayout
{
    private const int None = -1;
    private const int SmallestRing = 3;

    /// <summary>How much further out each level of a tree lies, in radii of the ring.</summary>
    private const double LevelSpacing = 0.36;

    private readonly int[][] neighbours;

    /// <summary>How many of a node's neighbours are not peeled off; 0 once it is peeled off itself.</summary>
    private readonly int[] degree;

    /// <summary>For a node in a tree, the next one towards the ring.</summary>
    private readonly int[] parent;

    /// <summary>How many leaves hang from a node.</summary>
    private readonly int[] leaves;

    /// <summary>The nodes of the trees, each before its parent.</summary>
    private readonly List<int> peeled = [];

    private RingLayout(int[][] neighbours)
    {
        this.neighbours = neighbours;
        degree = Array.ConvertAll(neighbours, near => near.Length);
        parent = new int[neighbours.Length];
        leaves = new int[neighbours.Length];
    }

    /// <summary>Null for any other network.</summary>
    public static Point[]? Of(int[][] neighbours)
    {
        var layout = new RingLayout(neighbours);
        if (!layout.TryPeelTrees())
        {
            return null;
        }

        var ring = layout.Cycle();
        var isWholeNetwork = ring.Count + layout.peeled.Count >= neighbours.Length;
        return ring.Count >= SmallestRing && isWholeNetwork ? layout.Place(ring) : null;
    }

    /// <summary>Takes off leaves until none is left. It fails on a tree that hangs from nothing.</summary>
    private bool TryPeelTrees()
    {
        peeled.AddRange(Enumerable.Range(0, neighbours.Length).Where(node => degree[node] == 1));
        for (var next = 0; next < peeled.Count; next++)
        {
            var node = peeled[next];
            var inner = neighbours[node].FirstOrDefault(other => degree[other] > 0, None);
            if (inner == None)
            {
                return false;
            }

            parent[node] = inner;
            leaves[inner] += WidthOf(node);
            degree[node] = 0;
            degree[inner]--;
            if (degree[inner] == 1)
            {
                peeled.Add(inner);
            }
        }

        return true;
    }

    /// <summary>The nodes round a cycle that the peeling left, or none if it branches.</summary>
    private List<int> Cycle()
    {
        var first = Array.IndexOf(degree, 2);
        if (first < 0)
        {
            return [];
        }

        var ring = new List<int>();
        var previous = None;
        var node = first;
        do
        {
            if (degree[node] != 2)
            {
                return [];
            }

            ring.Add(node);
            var next = neighbours[node].First(other => degree[other] > 0 && other != previous);
            previous = node;
            node = next;
        } while (node != first);

        return ring;
    }

    /// <summary>Each node has a wedge as wide as its leaves need, and hands it on to its children.</summary>
    private Point[] Place(List<int> ring)
    {
        var points = new Point[neighbours.Length];
        var depth = new int[neighbours.Length];
        var freeInWedge = new int[neighbours.Length];
        var wholeTurn = ring.Sum(WidthOf);

        var freeOnRing = 0;
        foreach (var node in ring)
        {
            PlaceAt(node, freeOnRing);
            freeOnRing += WidthOf(node);
        }

        foreach (var node in Enumerable.Reverse(peeled))
        {
            var inner = parent[node];
            depth[node] = depth[inner] + 1;
            PlaceAt(node, freeInWedge[inner]);
            freeInWedge[inner] += WidthOf(node);
        }

        return points;

        void PlaceAt(int node, int wedgeStart)
        {
            freeInWedge[node] = wedgeStart;
            var middle = wedgeStart + (WidthOf(node) / 2.0);
            var angleFromTop = Math.Tau * middle / wholeTurn;
            var radius = 1 + (LevelSpacing * depth[node]);
            points[node] = Point.AtAngle(angleFromTop - (Math.PI / 2)) * radius;
        }
    }

    private int WidthOf(int node) => Math.Max(1, leaves[node]);
}
