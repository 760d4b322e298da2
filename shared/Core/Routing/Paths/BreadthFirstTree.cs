using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Routing.Paths;

/// <summary>The paths of fewest links from a root, over the links that light can cross.</summary>
internal sealed class BreadthFirstTree(Instance instance)
{
    private const int NotReached = int.MaxValue;

    private readonly int[] depth = new int[instance.Network.NodeCount];
    private readonly int[] arrivedBy = new int[instance.Network.NodeCount];
    private readonly int[] order = new int[instance.Network.NodeCount];
    private int reached;

    /// <summary>The nodes that were reached, the root first and each parent before its children.</summary>
    public ReadOnlySpan<int> Order => order.AsSpan(0, reached);

    /// <summary><see cref="int.MaxValue"/> for a node that was not reached.</summary>
    public int LinksTo(int node) => depth[node];

    /// <summary>The end by which the tree leaves the node's parent.</summary>
    public int ArrivedBy(int node) => arrivedBy[node];

    public void Grow(int root, bool avoidInstalled = false)
    {
        Array.Fill(depth, NotReached);
        reached = 0;
        Reach(root, links: 0, End.None);
        for (var next = 0; next < reached; next++)
        {
            var node = order[next];
            foreach (var end in instance.Network.EndsAt(node))
            {
                var link = End.Link(end);
                var far = instance.Network.FarNode(end);
                var isAvoided = avoidInstalled && instance.IsInstalled(link);
                if (depth[far] == NotReached && !isAvoided && instance.Transparency.AllowsLink(link))
                {
                    Reach(far, depth[node] + 1, end);
                }
            }
        }
    }

    private void Reach(int node, int links, int end)
    {
        depth[node] = links;
        arrivedBy[node] = end;
        order[reached] = node;
        reached++;
    }
}
