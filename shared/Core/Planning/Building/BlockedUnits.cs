using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Problems;
using Lineweave.Core.Planning.Jobs;

namespace Lineweave.Core.Planning.Building;

/// <summary>Explains the units that found no room, by the full links that stand in their way.</summary>
internal sealed class BlockedUnits(Job job, long[] load)
{
    private const int MostLinks = 16;

    private readonly Instance instance = job.Instance;
    private readonly int[] regionOf = job.Instance.Network.Components(link =>
        load[link] < job.Instance.Capacity && job.Instance.Transparency.AllowsLink(link)
    );

    /// <summary>The full links round each region that still has room within it.</summary>
    private ILookup<int, int> FullLinksAround =>
        field ??= Enumerable
            .Range(0, instance.Network.EndCount)
            .Where(end =>
                load[End.Link(end)] == instance.Capacity
                && regionOf[instance.Network.NodeAt(end)] != regionOf[instance.Network.FarNode(end)]
            )
            .ToLookup(end => regionOf[instance.Network.NodeAt(end)], End.Link);

    public Unserved Explain(int request, long units)
    {
        var (source, target, _, route) = instance.Requests[request];
        var full = route?.Select(End.Link).Where(link => load[link] == instance.Capacity)
            ?? new[] { source, target }.Select(node => FullLinksAround[regionOf[node]]).MinBy(links => links.Count())!;
        var names = full.Select(link => job.Problem.Spec.Links[link].Id).ToList();
        var subject = route is null ? "Every path needs" : "Its route has";
        return new Unserved(job.DemandOf(request).Id, units, "capacity")
        {
            Detail =
                $"{subject} a link that is full at {Wording.Count(instance.Capacity, "wavelength")}: {Wording.Some(names, name => name, 4)}. "
                + "Add a parallel fibre there, or allow more wavelengths.",
            Links = [.. names.Take(MostLinks)],
        };
    }
}
