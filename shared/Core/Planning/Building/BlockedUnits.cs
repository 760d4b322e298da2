using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Problems;
using Lineweave.Core.Planning.Jobs;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Planning.Building;

/// <summary>Explains the units that found no room, by the full links that stand in their way.</summary>
/// <remarks>
/// Where no wavelength is free from end to end, units are regenerated instead: see <see cref="Retunings"/>.
/// </remarks>
internal sealed class BlockedUnits(Job job, long[] load)
{
    private const int MostLinksListed = 16;
    private const int MostLinksInText = 4;

    private readonly Instance instance = job.Instance;

    /// <summary>For each node, the region within which links still have room.</summary>
    private int[] RegionOf => field ??= instance.Network.Components(HasRoom);

    private ILookup<int, int> FullLinksAround => field ??= FindFullLinksAround();

    public Unserved Explain(int index, long units)
    {
        var request = instance.Requests[index];
        var full = FullLinksInTheWay(request).ToList();
        var names = full.ConvertAll(link => job.Problem.Spec.Links[link].Id);
        var subject = request.Route is null ? "Every path needs" : "Its route has";
        if (request.Route is null && RegionOf[request.Source] == RegionOf[request.Target])
        {
            subject = "Every path within its length limit needs";
        }

        var capacity = Wording.Count(instance.Capacity, "wavelength");
        var listed = Wording.Some(names, name => name, MostLinksInText);
        return new Unserved(job.DemandOf(index).Id, units, "capacity")
        {
            Detail =
                $"{subject} a link that is full at {capacity}: {listed}. {OfLiveRoutes(full)}"
                + "Add a parallel fibre there, or allow more wavelengths.",
            Links = [.. names.Take(MostLinksListed)],
        };
    }

    /// <summary>A planner who sees gaps in the spectrum should know that they are not the cause.</summary>
    private string OfLiveRoutes(List<int> full)
    {
        var live = full.Sum(instance.LiveLoadOn);
        var share = $"Live routes hold {live:N0} of the wavelengths there, and none is free even with regeneration. ";
        return live > 0 ? share : "";
    }

    private bool IsFull(int link) => load[link] == instance.RoomOn(link);

    private bool HasRoom(int link) => !IsFull(link) && instance.Transparency.AllowsLink(link);

    /// <summary>Without a given route, the narrower of the two cuts round the request's ends.</summary>
    private IEnumerable<int> FullLinksInTheWay(Request request)
    {
        if (request.Route is { } route)
        {
            return route.Select(End.Link).Where(IsFull);
        }

        if (RegionOf[request.Source] == RegionOf[request.Target])
        {
            return ShortestRoutes.Of(instance).PathFor(request).Select(End.Link).Where(IsFull);
        }

        var roundSource = FullLinksAround[RegionOf[request.Source]];
        var roundTarget = FullLinksAround[RegionOf[request.Target]];
        return roundSource.Count() <= roundTarget.Count() ? roundSource : roundTarget;
    }

    private ILookup<int, int> FindFullLinksAround()
    {
        var network = instance.Network;
        var fullEnds = Enumerable.Range(0, network.EndCount).Where(end => IsFull(End.Link(end)));
        var leaving = fullEnds.Where(end => RegionOf[network.NodeAt(end)] != RegionOf[network.FarNode(end)]);
        return leaving.ToLookup(end => RegionOf[network.NodeAt(end)], End.Link);
    }
}
