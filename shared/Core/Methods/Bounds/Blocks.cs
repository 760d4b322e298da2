using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Bounds;

/// <summary>The blocks (2-connected parts) of the links that light can cross.</summary>
/// <remarks>
/// Links share a block when they share a cycle, and the cycles that single links close in a spanning tree suffice.
/// </remarks>
internal sealed class Blocks
{
    private readonly Network network;
    private readonly DisjointSets blockOfLink;

    public Blocks(Instance instance)
    {
        network = instance.Network;
        blockOfLink = new DisjointSets(network.LinkCount);

        var rootOf = network.Components(instance.Transparency.AllowsLink);
        var usableLinks = Enumerable.Range(0, network.LinkCount).Where(instance.Transparency.AllowsLink);
        var tree = new BreadthFirstTree(instance);
        foreach (var component in usableLinks.GroupBy(link => rootOf[network.NodeAt(End.First(link))]))
        {
            tree.Grow(component.Key);
            foreach (var link in component)
            {
                UniteCycle(link, tree);
            }
        }
    }

    /// <summary>A number that the ends of a block's links share, and no others.</summary>
    public int Of(int end) => blockOfLink.Find(End.Link(end));

    /// <summary>Climbs the tree from both nodes of a link until they meet, the deeper one first.</summary>
    private void UniteCycle(int link, BreadthFirstTree tree)
    {
        var climber = network.NodeAt(End.First(link));
        var other = network.FarNode(End.First(link));
        while (climber != other)
        {
            if (tree.LinksTo(climber) < tree.LinksTo(other))
            {
                (climber, other) = (other, climber);
            }

            var endAtParent = tree.ArrivedBy(climber);
            blockOfLink.Unite(link, End.Link(endAtParent));
            climber = network.NodeAt(endAtParent);
        }
    }
}
