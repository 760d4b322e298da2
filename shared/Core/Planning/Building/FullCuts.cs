using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Planning.Building;

/// <summary>Looks for a proof that full fibres leave no room for another backup.</summary>
/// <remarks>
/// Every path between the two sides of a cut crosses it. If the carried units and their backups need more than the cut
/// holds, so many backups are missing in any design. It tries the cut round each node, and round each region within
/// which links have room.
/// </remarks>
internal sealed class FullCuts
{
    private readonly Instance instance;
    private readonly RoutePlan routes;

    /// <summary>For each request, the carried units that could have a backup if fibres were endless.</summary>
    private readonly long[] wanted;

    public FullCuts(Instance instance, RoutePlan routes, Func<int, bool> hasPair)
    {
        this.instance = instance;
        this.routes = routes;
        var requests = Enumerable.Range(0, instance.Requests.Length);
        wanted =
        [
            .. requests.Select(index =>
                instance.Requests[index].IsProtected && hasPair(index) ? routes.Carried[index] : 0
            ),
        ];

        int[] eachNode = [.. Enumerable.Range(0, instance.Network.NodeCount)];
        var regions = instance.Network.Components(HasRoom);
        var missing = wanted.Sum() - routes.BackedUp.Sum();
        ProveNoMoreCanBeProtected = missing <= Int128.Max(LargestShortfall(eachNode), LargestShortfall(regions));
    }

    public bool ProveNoMoreCanBeProtected { get; }

    private bool HasRoom(int link) =>
        instance.Transparency.AllowsLink(link) && routes.Load[link] < instance.RoomOn(link);

    /// <param name="partOf">For each node, the node that names its part.</param>
    private Int128 LargestShortfall(int[] partOf)
    {
        var shortfall = new Int128[partOf.Length];
        foreach (var (index, request) in instance.Requests.Index())
        {
            AddToBothSides(request.Source, request.Target, routes.Carried[index] + wanted[index]);
        }

        var network = instance.Network;
        foreach (var link in Enumerable.Range(0, network.LinkCount).Where(instance.Transparency.AllowsLink))
        {
            var end = End.First(link);
            AddToBothSides(network.NodeAt(end), network.FarNode(end), -instance.RoomOn(link));
        }

        return shortfall.Max();

        void AddToBothSides(int one, int other, long units)
        {
            if (partOf[one] != partOf[other])
            {
                shortfall[partOf[one]] += units;
                shortfall[partOf[other]] += units;
            }
        }
    }
}
