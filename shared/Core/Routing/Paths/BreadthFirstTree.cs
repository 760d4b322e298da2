using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Routing.Paths;

/// <summary>The paths of fewest links from a root, over the links that light can cross.</summary>
internal sealed class BreadthFirstTree(Instance instance)
{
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
        Array.Fill(depth, int.MaxValue);
        (depth[root], arrivedBy[root], order[0], reached) = (0, End.None, root, 1);
        for (var next = 0; next < reached; next++)
        {
            foreach (var end in instance.Network.EndsAt(order[next]))
            {
                var (link, far) = (End.Link(end), instance.Network.FarNode(end));
                if (
                    depth[far] == int.MaxValue
                    && instance.Transparency.AllowsLink(link)
                    && !(avoidInstalled && instance.IsInstalled(link))
                )
                {
                    (depth[far], arrivedBy[far], order[reached++]) = (depth[order[next]] + 1, end, far);
                }
            }
        }
    }
}
