namespace Lineweave.Core.Methods.Decomposition;

internal readonly record struct WeightedEdge(int U, int V, long Weight);

/// <summary>
/// Edmonds' blossom algorithm in the primal-dual form of Galil (1986), for positive weights below 2^60.
/// </summary>
/// <remarks>
/// Each stage grows alternating trees from the unmatched vertices along tight edges, shrinking odd cycles, until it
/// can augment. Invariant: for every edge, dual(u) + dual(v) + the duals of the blossoms around both is at least twice
/// its weight, with equality on matched edges; doubling keeps all duals whole. Each change of the duals scans the
/// edges once, so a stage is O(edges × changes).
/// An arc is an edge with a direction: arc 2e runs from U to V, and arc 2e + 1 back.
/// </remarks>
internal sealed class MaximumWeightMatching
{
    private const int NoArc = -1;

    private readonly WeightedEdge[] edges;
    private readonly ILookup<int, int> arcsFrom;
    private readonly Blossom[] vertices;
    private readonly Blossom[] outermost;
    private readonly int[] matchedArc;
    private readonly Queue<int> toScan = new();

    private MaximumWeightMatching(int vertexCount, WeightedEdge[] edges)
    {
        this.edges = edges;
        var heaviest = edges.Max(edge => edge.Weight);
        arcsFrom = Enumerable.Range(0, 2 * edges.Length).ToLookup(Tail);
        vertices = [.. Enumerable.Range(0, vertexCount).Select(vertex => new Blossom(vertex) { Dual = heaviest })];
        outermost = [.. vertices];
        matchedArc = [.. Enumerable.Repeat(NoArc, vertexCount)];
    }

    private enum Side
    {
        Unreached,
        Even,
        Odd,
    }

    /// <summary>The indices of the matched edges.</summary>
    public static IEnumerable<int> Find(int vertexCount, WeightedEdge[] edges)
    {
        if (edges.Length <= 1)
        {
            return Enumerable.Range(0, edges.Length);
        }

        var matching = new MaximumWeightMatching(vertexCount, edges);
        while (matching.RunStage()) { }

        return matching.matchedArc.Where(arc => arc != NoArc && arc % 2 == 0).Select(arc => arc / 2);
    }

    private int Tail(int arc) => arc % 2 == 0 ? edges[arc / 2].U : edges[arc / 2].V;

    private int Head(int arc) => Tail(arc ^ 1);

    /// <summary>Only meaningful for an edge between two outermost blossoms.</summary>
    private long Slack(WeightedEdge edge) => vertices[edge.U].Dual + vertices[edge.V].Dual - (2 * edge.Weight);

    private IEnumerable<Blossom> Outermost() => outermost.Where((blossom, vertex) => blossom.Base == vertex);

    /// <summary>Matches one more pair, or returns false when the duals prove the matching heaviest.</summary>
    private bool RunStage()
    {
        PlantTrees();
        while (!GrowTrees())
        {
            if (!ChangeDuals())
            {
                return false;
            }

            // An odd blossom whose dual is spent must open. Replanting is simpler than relabelling its parts.
            var spent = Outermost().Where(blossom => blossom is { Side: Side.Odd, Dual: 0, Parts.Count: > 0 }).ToList();
            spent.ForEach(Open);
            if (spent.Count > 0)
            {
                PlantTrees();
            }
        }

        return true;
    }

    private void PlantTrees()
    {
        toScan.Clear();
        foreach (var blossom in Outermost())
        {
            Label(blossom, matchedArc[blossom.Base] == NoArc ? Side.Even : Side.Unreached, NoArc);
        }
    }

    private void Label(Blossom blossom, Side side, int reachedBy)
    {
        (blossom.Side, blossom.ReachedBy) = (side, reachedBy);
        if (side == Side.Even)
        {
            blossom.Vertices.ForEach(toScan.Enqueue);
        }
    }

    /// <summary>Follows tight edges from even vertices. True when that ends in an augmentation.</summary>
    private bool GrowTrees()
    {
        while (toScan.TryDequeue(out var vertex))
        {
            foreach (var arc in arcsFrom[vertex])
            {
                var far = outermost[Head(arc)];
                if (far == outermost[vertex] || far.Side == Side.Odd || Slack(edges[arc / 2]) > 0)
                {
                    continue;
                }

                if (far.Side == Side.Unreached)
                {
                    Label(far, Side.Odd, arc);
                    Label(outermost[Head(matchedArc[far.Base])], Side.Even, matchedArc[far.Base]);
                    continue;
                }

                var (near, other) = (PathFromRoot(outermost[vertex]), PathFromRoot(far));
                if (near[0] != other[0])
                {
                    Augment(arc);
                    Augment(arc ^ 1);
                    return true;
                }

                Shrink(near, arc, other);
            }
        }

        return false;
    }

    private List<Blossom> PathFromRoot(Blossom blossom)
    {
        List<Blossom> path = [blossom];
        while (path[^1].ReachedBy != NoArc)
        {
            path.Add(outermost[Tail(path[^1].ReachedBy)]);
        }

        path.Reverse();
        return path;
    }

    /// <summary>Makes one even blossom of the odd cycle that <paramref name="arc"/> closes between two tree paths.</summary>
    private void Shrink(List<Blossom> near, int arc, List<Blossom> other)
    {
        var shared = near.Zip(other).TakeWhile(pair => pair.First == pair.Second).Count();
        var (stem, down, up) = (near[shared - 1], near[shared..], other[shared..]);
        up.Reverse();
        var blossom = new Blossom(stem.Base)
        {
            Parts = [stem, .. down, .. up],
            Arcs = [.. down.Select(part => part.ReachedBy), arc, .. up.Select(part => part.ReachedBy ^ 1)],
            Vertices = [.. stem.Vertices, .. down.Concat(up).SelectMany(part => part.Vertices)],
            Side = Side.Even,
            ReachedBy = stem.ReachedBy,
        };
        foreach (var part in blossom.Parts)
        {
            part.Parent = blossom;
            if (part.Side == Side.Odd)
            {
                part.Vertices.ForEach(toScan.Enqueue);
            }
        }

        blossom.Vertices.ForEach(vertex => outermost[vertex] = blossom);
    }

    private void Open(Blossom blossom)
    {
        foreach (var part in blossom.Parts)
        {
            part.Parent = null;
            part.Vertices.ForEach(vertex => outermost[vertex] = part);
        }
    }

    /// <summary>Matches the tail of <paramref name="arc"/> along it, and flips the tree path back to the root.</summary>
    private void Augment(int arc)
    {
        while (true)
        {
            var even = outermost[Tail(arc)];
            Match(even, arc);
            if (even.ReachedBy == NoArc)
            {
                return;
            }

            var odd = outermost[Tail(even.ReachedBy)];
            arc = odd.ReachedBy;
            Match(odd, arc ^ 1);
        }
    }

    /// <summary>Makes the tail of <paramref name="arc"/> the base of the blossom, rematching the rest inside it.</summary>
    private void Match(Blossom blossom, int arc)
    {
        var vertex = Tail(arc);
        if (blossom.Parts.Count == 0)
        {
            matchedArc[vertex] = arc;
            return;
        }

        var holder = vertices[vertex];
        while (holder.Parent != blossom)
        {
            holder = holder.Parent!;
        }

        // The cycle's odd-numbered arcs are the matched ones. Flip those on the side of even length.
        var (at, count) = (blossom.Parts.IndexOf(holder), blossom.Parts.Count);
        var (from, to) = at % 2 == 0 ? (0, at) : (at + 1, count);
        for (var i = from; i < to; i += 2)
        {
            Match(blossom.Parts[i], blossom.Arcs[i]);
            Match(blossom.Parts[(i + 1) % count], blossom.Arcs[i] ^ 1);
        }

        Match(holder, arc);
        blossom.Parts = [.. blossom.Parts[at..], .. blossom.Parts[..at]];
        blossom.Arcs = [.. blossom.Arcs[at..], .. blossom.Arcs[..at]];
        blossom.Base = vertex;
    }

    /// <summary>Moves the duals as far as the invariant allows. False when those of the unmatched vertices reach zero.</summary>
    private bool ChangeDuals()
    {
        var unmatched = Array.IndexOf(matchedArc, NoArc);
        if (unmatched < 0)
        {
            return false;
        }

        var step = Outermost()
            .Where(blossom => blossom is { Side: Side.Odd, Parts.Count: > 0 })
            .Select(blossom => blossom.Dual / 2)
            .Append(vertices[unmatched].Dual)
            .Min();
        var tightened = new List<int>();
        foreach (var edge in edges)
        {
            var (u, v) = (outermost[edge.U], outermost[edge.V]);
            var closing = -Drift(u) - Drift(v);
            if (closing > 0 && u != v && Slack(edge) / closing is var room && room <= step)
            {
                if (room < step)
                {
                    tightened.Clear();
                }

                step = room;
                tightened.Add(u.Side == Side.Even ? edge.U : edge.V);
            }
        }

        foreach (var blossom in Outermost().Where(blossom => blossom.Side != Side.Unreached))
        {
            blossom.Vertices.ForEach(vertex => vertices[vertex].Dual += Drift(blossom) * step);
            blossom.Dual -= blossom.Parts.Count > 0 ? 2 * Drift(blossom) * step : 0;
        }

        tightened.ForEach(toScan.Enqueue);
        return vertices[unmatched].Dual > 0;

        static int Drift(Blossom blossom) =>
            blossom.Side switch
            {
                Side.Even => -1,
                Side.Odd => 1,
                _ => 0,
            };
    }

    /// <summary>A vertex, or an odd cycle of blossoms in which arc i leads from part i to the next.</summary>
    private sealed class Blossom(int vertex)
    {
        /// <summary>The one vertex that is not matched inside the blossom. It lies in the first part.</summary>
        public int Base { get; set; } = vertex;

        public List<int> Vertices { get; init; } = [vertex];

        public List<Blossom> Parts { get; set; } = [];

        public List<int> Arcs { get; set; } = [];

        public Blossom? Parent { get; set; }

        public long Dual { get; set; }

        public Side Side { get; set; }

        /// <summary>The arc from its parent in the alternating tree.</summary>
        public int ReachedBy { get; set; } = NoArc;
    }
}
