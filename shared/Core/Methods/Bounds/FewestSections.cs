using System.Collections;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Bounds;

/// <summary>The fewest sections that each request could need if the line systems were laid for it alone.</summary>
internal static class FewestSections
{
    public const string Proof = "each demand's fewest sections";

    public static int[] For(Instance instance, CancellationToken stop = default)
    {
        var fewest = new int[instance.Requests.Length];
        var installed = instance.InstalledJoins();
        foreach (var flow in Flow.Given(instance))
        {
            fewest[flow.Request] = Along(instance, installed, flow.Path);
        }

        var near = instance.FreeBySource.Length == 0 ? [] : OneSectionAway(instance, installed, stop);
        foreach (var (source, requests) in instance.FreeBySource)
        {
            stop.ThrowIfCancellationRequested();
            var reached = new BitArray(near[source]);
            var expanded = new BitArray(near.Length);
            var waiting = requests.ToList();
            for (var sections = 1; ; sections++)
            {
                waiting.ForEach(request => fewest[request] = sections);
                waiting.RemoveAll(request => reached[instance.Requests[request].Target]);
                if (waiting.Count == 0)
                {
                    break;
                }

                var before = new BitArray(reached);
                for (var node = 0; node < near.Length; node++)
                {
                    if (before[node] && !expanded[node])
                    {
                        reached.Or(near[node]);
                    }
                }

                expanded = before;
            }
        }

        return fewest;
    }

    private static int Along(Instance instance, Joins installed, int[] route)
    {
        var count = 0;
        for (var start = 0; start < route.Length; count++)
        {
            if (instance.IsInstalled(End.Link(route[start])))
            {
                start = Sections.EndOf(instance, installed, route, start);
                continue;
            }

            var (km, links) = (instance.Network.Km(End.Link(route[start])), 1);
            while (
                ++start < route.Length
                && !instance.IsInstalled(End.Link(route[start]))
                && ++links <= instance.MaxLineLinks
                && (km += instance.Network.Km(End.Link(route[start])))
                    <= Math.Min(instance.Transparency.LongestKm, instance.MaxLineKm)
            ) { }
        }

        return count;
    }

    /// <summary>For each node, at least the nodes that one section could reach: on a new line, or on an installed one.</summary>
    private static BitArray[] OneSectionAway(Instance instance, Joins installed, CancellationToken stop)
    {
        var network = instance.Network;
        var longestKm = Math.Min(instance.Transparency.LongestKm, instance.MaxLineKm);
        var (byKm, byLinks) = (new ShortestPathTree(instance), new BreadthFirstTree(instance));
        var near = new BitArray[network.NodeCount];
        for (var node = 0; node < near.Length; node++)
        {
            stop.ThrowIfCancellationRequested();
            near[node] = new BitArray(near.Length);
            byLinks.Grow(node, avoidInstalled: true);
            if (double.IsFinite(longestKm))
            {
                byKm.Grow(node, longestKm, avoidInstalled: true);
            }

            foreach (var other in byLinks.Order)
            {
                near[node][other] = byLinks.LinksTo(other) <= instance.MaxLineLinks && byKm.KmTo(other) <= longestKm;
            }

            foreach (var boarded in network.EndsAt(node).Where(end => instance.IsInstalled(End.Link(end))))
            {
                var km = 0.0;
                for (
                    var end = boarded;
                    end != End.None && (km += network.Km(End.Link(end))) <= instance.Transparency.LongestKm;
                    end = installed.After(end)
                )
                {
                    near[node][network.FarNode(end)] = true;
                }
            }
        }

        return near;
    }
}
