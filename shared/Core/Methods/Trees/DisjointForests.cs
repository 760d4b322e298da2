using Lineweave.Core.Model.Graphs;

namespace Lineweave.Core.Methods.Trees;

/// <summary>
/// A node of a rooted tree, and the end by which it leads towards the root. The root has no such end.
/// </summary>
internal readonly record struct TreeNode(int Node, int Up);

/// <summary>Two link-disjoint forests with as many links as possible, after Roskind and Tarjan (1985).</summary>
/// <remarks>
/// A link that fits neither forest may push one out of a cycle that it closes, which then tries the other forest, and
/// so on; a breadth-first search finds the shortest such chain. When there is none, the nodes that were searched
/// already hold two spanning trees, and no link between them is tried again. O(nodes² + links).
/// </remarks>
internal sealed class DisjointForests
{
    public const int First = 0;
    public const int Second = 1;

    private const int ForestCount = 2;
    private const int NoForest = -1;
    private const int NoLink = -1;

    private readonly Network network;
    private readonly int[] forestOf;

    /// <summary>For each forest, the nodes that its trees connect.</summary>
    private readonly DisjointSets[] connected;

    /// <summary>Sets of nodes that both forests span, so that neither has room for another link within one.</summary>
    private readonly DisjointSets saturated;

    public DisjointForests(Network network, IEnumerable<int> links)
    {
        this.network = network;
        forestOf = [.. Enumerable.Repeat(NoForest, network.LinkCount)];
        connected = [new(network.NodeCount), new(network.NodeCount)];
        saturated = new DisjointSets(network.NodeCount);
        foreach (var link in links)
        {
            var (source, target) = NodesOf(link);
            if (saturated.Find(source) != saturated.Find(target))
            {
                Insert(link);
            }
        }
    }

    /// <summary>The tree of a forest around a root: the root first, and each parent before its children.</summary>
    public List<TreeNode> Tree(int forest, int root)
    {
        List<TreeNode> order = [new(root, End.None)];
        for (var i = 0; i < order.Count; i++)
        {
            var parent = order[i];
            foreach (var end in network.EndsAt(parent.Node))
            {
                if (end != parent.Up && forestOf[End.Link(end)] == forest)
                {
                    order.Add(new TreeNode(network.FarNode(end), End.Far(end)));
                }
            }
        }

        return order;
    }

    private (int Source, int Target) NodesOf(int link)
    {
        var firstEnd = End.First(link);
        return (network.NodeAt(firstEnd), network.FarNode(firstEnd));
    }

    private void Insert(int newcomer)
    {
        var root = NodesOf(newcomer).Source;

        // For each forest, the way up from each node to the root. Most links fit at once and never need it.
        var waysUp = new Dictionary<int, int>?[ForestCount];

        // For each link that the search has reached, the link that would take its place.
        var pushedBy = new Dictionary<int, int> { [newcomer] = NoLink };
        var queue = new Queue<int>([newcomer]);
        while (queue.TryDequeue(out var link))
        {
            var (source, target) = NodesOf(link);
            for (var forest = First; forest <= Second; forest++)
            {
                if (forestOf[link] == forest)
                {
                    continue;
                }

                var fits = connected[forest].Unite(source, target);
                if (fits)
                {
                    MoveChain(link, forest, pushedBy);
                    return;
                }

                waysUp[forest] ??= Tree(forest, root).ToDictionary(entry => entry.Node, entry => entry.Up);
                foreach (var pushed in PushOutOfCycle(link, root, waysUp[forest]!, pushedBy))
                {
                    queue.Enqueue(pushed);
                }
            }
        }

        foreach (var searched in pushedBy.Keys)
        {
            var (source, target) = NodesOf(searched);
            saturated.Unite(source, target);
        }
    }

    /// <summary>
    /// Marks the links of the cycle that a link closes as pushed by it, and returns those that are new.
    /// </summary>
    /// <remarks>The links searched so far form a subtree at the root, so the new ones lie on the way to it.</remarks>
    private Stack<int> PushOutOfCycle(int link, int root, Dictionary<int, int> wayUp, Dictionary<int, int> pushedBy)
    {
        var (source, target) = NodesOf(link);
        var pushed = new Stack<int>();
        ClimbFrom(source);
        ClimbFrom(target);
        return pushed;

        void ClimbFrom(int node)
        {
            while (node != root)
            {
                var up = wayUp[node];
                var isNew = pushedBy.TryAdd(End.Link(up), link);
                if (!isNew)
                {
                    return;
                }

                pushed.Push(End.Link(up));
                node = network.FarNode(up);
            }
        }
    }

    /// <summary>
    /// Puts a link into a forest with room for it, and each link that pushed one into the place that it left.
    /// </summary>
    private void MoveChain(int last, int forestWithRoom, Dictionary<int, int> pushedBy)
    {
        var into = forestWithRoom;
        for (var link = last; link != NoLink; link = pushedBy[link])
        {
            var vacated = forestOf[link];
            forestOf[link] = into;
            into = vacated;
        }
    }
}
