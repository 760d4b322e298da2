using Lineweave.Core.Model.Graphs;

namespace Lineweave.Core.Model.Instances;

internal enum RiskKind
{
    Link,
    Group,
    Node,
}

/// <summary>
/// The rule that says what a backup may not share with its working path. A risk is anything that fails at one stroke:
/// a link, a risk group or a node. They are numbered in that order, so that routers need not tell them apart.
/// </summary>
internal sealed class Risks
{
    private readonly Network network;
    private readonly int firstGroup;
    private readonly int firstNode;
    private readonly int[][] ofLink;
    private readonly int[][] linksOf;

    public Risks(Network network)
    {
        this.network = network;
        var links = Enumerable.Range(0, network.LinkCount);
        var groupCount = 1 + links.SelectMany(network.GroupsOf).DefaultIfEmpty(-1).Max();
        firstGroup = network.LinkCount;
        firstNode = firstGroup + groupCount;
        ofLink = [.. links.Select(RisksOfLink)];

        var exposed = (from link in links from risk in ofLink[link] select (risk, link)).ToLookup(
            pair => pair.risk,
            pair => pair.link
        );
        var ofLinksAndGroups = Enumerable.Range(0, firstNode).Select(risk => exposed[risk].ToArray());
        var ofNodes = Enumerable.Range(0, network.NodeCount).Select(LinksAt);
        linksOf = [.. ofLinksAndGroups, .. ofNodes];
    }

    public int Count => linksOf.Length;

    /// <summary>The links that go dark with a risk.</summary>
    public int[] LinksOf(int risk) => linksOf[risk];

    public RiskKind KindOf(int risk)
    {
        if (risk < firstGroup)
        {
            return RiskKind.Link;
        }

        return risk < firstNode ? RiskKind.Group : RiskKind.Node;
    }

    /// <summary>The number of the link, the group or the node.</summary>
    public int SubjectOf(int risk) =>
        KindOf(risk) switch
        {
            RiskKind.Link => risk,
            RiskKind.Group => risk - firstGroup,
            _ => risk - firstNode,
        };

    /// <summary>The risks that a path runs, in its order. A group may come more than once.</summary>
    public int[] Along(int[] path, Protection protection)
    {
        var risks = new List<int>(2 * path.Length);
        for (var position = 0; position < path.Length; position++)
        {
            if (protection == Protection.Node && position > 0)
            {
                risks.Add(firstNode + network.NodeAt(path[position]));
            }

            risks.AddRange(ofLink[End.Link(path[position])]);
        }

        return [.. risks];
    }

    /// <summary>Empty when one path may back up the other.</summary>
    public IEnumerable<int> SharedBy(int[] one, int[] other, Protection protection) =>
        Along(one, protection).Intersect(Along(other, protection));

    private int[] RisksOfLink(int link) =>
        [network.DuctOf(link), .. network.GroupsOf(link).Select(group => firstGroup + group)];

    private int[] LinksAt(int node) => [.. network.EndsAt(node).Select(End.Link)];
}
