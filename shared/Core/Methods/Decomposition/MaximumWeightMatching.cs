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

    /// <summary>Each vertex as a blossom of its own, which holds its dual.</summary>
    private readonly Blossom[] vertices;

    /// <summary>For each vertex, the largest blossom that holds it.</summary>
    private readonly Blossom[] outermost;

    /// <summary>For each vertex, the arc that leads to its partner.</summary>
    private readonly int[] matchedArc;

    /// <summary>Even vertices whose arcs have yet to be followed.</summary>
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

    /// <summary>
    /// Where a blossom stands in its alternating tree: an even or an odd number of arcs from the root.
    /// </summary>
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
        bool hasGrown;
        do
        {
            hasGrown = matching.RunStage();
        } while (hasGrown);

        // Both arcs of a matched edge are listed, so one direction names each edge once.
        return matching.matchedArc.Where(arc => arc != NoArc && IsForward(arc)).Select(EdgeOf);
    }

    private static int EdgeOf(int arc) => arc / 2;

    private static bool IsForward(int arc) => arc % 2 == 0;

    private static int Reverse(int arc) => arc ^ 1;

    /// <summary>Which way the duals of a blossom's vertices move when the duals change.</summary>
    private static int Drift(Blossom blossom) =>
        blossom.Side switch
        {
            Side.Even => -1,
            Side.Odd => 1,
            _ => 0,
        };

    private int Tail(int arc) => IsForward(arc) ? edges[EdgeOf(arc)].U : edges[EdgeOf(arc)].V;

    private int Head(int arc) => Tail(Reverse(arc));

    /// <summary>Zero for a tight edge. Only meaningful for an edge between two outermost blossoms.</summary>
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
            var spent = Outermost().Where(blossom => blossom.IsCycleOnOddSide && blossom.Dual == 0).ToList();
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
            var isRoot = matchedArc[blossom.Base] == NoArc;
            Label(blossom, isRoot ? Side.Even : Side.Unreached, NoArc);
        }
    }

    private void Label(Blossom blossom, Side side, int reachedBy)
    {
        blossom.Side = side;
        blossom.ReachedBy = reachedBy;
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
                var near = outermost[vertex];
                var far = outermost[Head(arc)];
                if (far == near || far.Side == Side.Odd || Slack(edges[EdgeOf(arc)]) > 0)
                {
                    continue;
                }

                if (far.Side == Side.Unreached)
                {
                    // It is matched, or it would be a root. The tree grows by it and its partner.
                    var toPartner = matchedArc[far.Base];
                    Label(far, Side.Odd, arc);
                    Label(outermost[Head(toPartner)], Side.Even, toPartner);
                    continue;
                }

                // Both are even: the arc links two trees into an augmenting path, or closes an odd cycle in one.
                var nearPath = PathFromRoot(near);
                var farPath = PathFromRoot(far);
                if (nearPath[0] != farPath[0])
                {
                    Augment(arc);
                    Augment(Reverse(arc));
                    return true;
                }

                Shrink(nearPath, arc, farPath);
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

    /// <summary>
    /// Makes one even blossom of the odd cycle that <paramref name="arc"/> closes between two tree paths.
    /// </summary>
    private void Shrink(List<Blossom> nearPath, int arc, List<Blossom> farPath)
    {
        // The cycle runs from the last blossom that the paths share, down one, over the arc, and up the other.
        var sharedCount = nearPath.Zip(farPath).TakeWhile(pair => pair.First == pair.Second).Count();
        var stem = nearPath[sharedCount - 1];
        var down = nearPath[sharedCount..];
        var up = farPath[sharedCount..];
        up.Reverse();

        var arcsDown = down.Select(part => part.ReachedBy);
        var arcsUp = up.Select(part => Reverse(part.ReachedBy));
        List<Blossom> parts = [stem, .. down, .. up];
        var blossom = new Blossom(stem.Base)
        {
            Parts = parts,
            Arcs = [.. arcsDown, arc, .. arcsUp],
            Vertices = [.. parts.SelectMany(part => part.Vertices)],
            Side = Side.Even,
            ReachedBy = stem.ReachedBy,
        };
        foreach (var part in blossom.Parts)
        {
            part.Parent = blossom;
            if (part.Side == Side.Odd)
            {
                // Its vertices have just become even.
                part.Vertices.ForEach(toScan.Enqueue);
            }
        }

        MakeOutermost(blossom);
    }

    private void Open(Blossom blossom)
    {
        foreach (var part in blossom.Parts)
        {
            part.Parent = null;
            MakeOutermost(part);
        }
    }

    private void MakeOutermost(Blossom blossom)
    {
        foreach (var vertex in blossom.Vertices)
        {
            outermost[vertex] = blossom;
        }
    }

    /// <summary>
    /// Matches the tail of <paramref name="arc"/> along it, and flips the tree path back to the root.
    /// </summary>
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
            Match(odd, Reverse(arc));
        }
    }

    /// <summary>
    /// Makes the tail of <paramref name="arc"/> the base of the blossom, rematching the rest inside it.
    /// </summary>
    private void Match(Blossom blossom, int arc)
    {
        var vertex = Tail(arc);
        if (!blossom.IsCycle)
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
        var holderAt = blossom.Parts.IndexOf(holder);
        var partCount = blossom.Parts.Count;
        var isEvenBeforeHolder = holderAt % 2 == 0;
        var firstArc = isEvenBeforeHolder ? 0 : holderAt + 1;
        var pastLastArc = isEvenBeforeHolder ? holderAt : partCount;
        for (var i = firstArc; i < pastLastArc; i += 2)
        {
            var next = (i + 1) % partCount;
            Match(blossom.Parts[i], blossom.Arcs[i]);
            Match(blossom.Parts[next], Reverse(blossom.Arcs[i]));
        }

        Match(holder, arc);

        // Turn the cycle so that the part with the new base is first.
        blossom.Parts = [.. blossom.Parts[holderAt..], .. blossom.Parts[..holderAt]];
        blossom.Arcs = [.. blossom.Arcs[holderAt..], .. blossom.Arcs[..holderAt]];
        blossom.Base = vertex;
    }

    /// <summary>
    /// Moves the duals as far as the invariant allows. False when those of the unmatched vertices reach zero.
    /// </summary>
    private bool ChangeDuals()
    {
        var unmatched = Array.IndexOf(matchedArc, NoArc);
        if (unmatched < 0)
        {
            return false;
        }

        // No dual may fall below zero. Unmatched vertices all have the same dual, the least of any vertex.
        var step = vertices[unmatched].Dual;
        foreach (var blossom in Outermost().Where(blossom => blossom.IsCycleOnOddSide))
        {
            step = Math.Min(step, blossom.Dual / 2);
        }

        // Nor may any slack. The edges that limit the step become tight, so their even ends are scanned again.
        var tightened = new List<int>();
        foreach (var edge in edges)
        {
            var aroundU = outermost[edge.U];
            var aroundV = outermost[edge.V];
            var slackLostPerStep = -Drift(aroundU) - Drift(aroundV);
            if (slackLostPerStep <= 0 || aroundU == aroundV)
            {
                continue;
            }

            var stepToTight = Slack(edge) / slackLostPerStep;
            if (stepToTight < step)
            {
                step = stepToTight;
                tightened.Clear();
            }

            if (stepToTight == step)
            {
                tightened.Add(aroundU.Side == Side.Even ? edge.U : edge.V);
            }
        }

        MoveDuals(step);
        tightened.ForEach(toScan.Enqueue);
        return vertices[unmatched].Dual > 0;
    }

    private void MoveDuals(long step)
    {
        foreach (var blossom in Outermost().Where(blossom => blossom.Side != Side.Unreached))
        {
            var change = Drift(blossom) * step;
            foreach (var vertex in blossom.Vertices)
            {
                vertices[vertex].Dual += change;
            }

            // An edge inside a cycle has moved at both its ends. The cycle's own dual makes up for that.
            if (blossom.IsCycle)
            {
                blossom.Dual -= 2 * change;
            }
        }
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

        public bool IsCycle => Parts.Count > 0;

        /// <summary>A cycle on the odd side of a tree: the only kind of cycle whose dual falls.</summary>
        public bool IsCycleOnOddSide => IsCycle && Side == Side.Odd;
    }
}
