using Lineweave.Core.Model.Graphs;

namespace Lineweave.Core.Methods.Trees;

/// <summary>Two link-disjoint forests with as many links as possible, after Roskind and Tarjan (1985).</summary>
/// <remarks>
/// A link that fits neither forest may push one out of a cycle that it closes, which then tries the other forest, and so
/// on; a breadth-first search finds the shortest such chain. When there is none, the nodes that were searched already hold
/// two spanning trees, and no link between them is tried again. O(nodes² + links).
/// </remarks>
internal sealed class DisjointForests
{
    private const int Neither = -1;

    private readonly Network network;
    private readonly int[] forestOf;
    private readonly DisjointSets[] connected;
    private readonly DisjointSets saturated;

    public DisjointForests(Network network, IEnumerable<int> links)
    {
        this.network = network;
        forestOf = [.. Enumerable.Repeat(Neither, network.LinkCount)];
        connected = [new(network.NodeCount), new(network.NodeCount)];
        saturated = new DisjointSets(network.NodeCount);
        foreach (var link in links.Where(link => !Connects(saturated, link)))
        {
            Insert(link);
        }
    }

    public bool IsIn(int forest, int link) => forestOf[link] == forest;

    /// <summary>The tree of a forest around a root, parents first: each node, and the end by which it leads towards the root.</summary>
    public List<(int Node, int Up)> Tree(int forest, int root)
    {
        List<(int Node, int Up)> order = [(root, End.None)];
        for (var i = 0; i < order.Count; i++)
        {
            foreach (var end in network.EndsAt(order[i].Node))
            {
                if (end != order[i].Up && IsIn(forest, End.Link(end)))
                {
                    order.Add((network.FarNode(end), End.Far(end)));
                }
            }
        }

        return order;
    }

    private bool Connects(DisjointSets sets, int link) =>
        sets.Find(network.NodeAt(2 * link)) == sets.Find(network.FarNode(2 * link));

    private void Insert(int newcomer)
    {
        var root = network.NodeAt(2 * newcomer);
        var up = new Dictionary<int, int>?[2];
        var pushedBy = new Dictionary<int, int> { [newcomer] = Neither };
        var queue = new Queue<int>([newcomer]);
        while (queue.TryDequeue(out var link))
        {
            foreach (var forest in Enumerable.Range(0, 2).Where(forest => !IsIn(forest, link)))
            {
                if (connected[forest].Unite(network.NodeAt(2 * link), network.FarNode(2 * link)))
                {
                    for (var (moving, into) = (link, forest); moving != Neither; moving = pushedBy[moving])
                    {
                        (forestOf[moving], into) = (into, forestOf[moving]);
                    }

                    return;
                }

                // The links searched so far form a subtree at the root, so the cycle's new links lie on the way to it.
                var parents = up[forest] ??= Tree(forest, root).ToDictionary();
                var cycle = new Stack<int>();
                foreach (var start in (int[])[network.NodeAt(2 * link), network.FarNode(2 * link)])
                {
                    for (
                        var node = start;
                        node != root && pushedBy.TryAdd(End.Link(parents[node]), link);
                        node = network.FarNode(parents[node])
                    )
                    {
                        cycle.Push(End.Link(parents[node]));
                    }
                }

                cycle.ToList().ForEach(queue.Enqueue);
            }
        }

        foreach (var link in pushedBy.Keys)
        {
            saturated.Unite(network.NodeAt(2 * link), network.FarNode(2 * link));
        }
    }
}
