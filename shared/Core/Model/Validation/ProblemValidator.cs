using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Problems;

namespace Lineweave.Core.Model.Validation;

/// <summary>Turns names into indices, and finds every fault on the way.</summary>
internal static class ProblemValidator
{
    public static Instance Validate(ProblemSpec spec)
    {
        var faults = new Faults();
        CheckSizes(spec, faults);
        faults.ThrowIfAny();

        NumberChecks.Run(spec, faults);
        PriceChecks.Run(spec, faults);
        SignalChecks.Run(spec, faults);
        var nodes = new IdIndex("node", "network.nodes", spec.Nodes.Select(node => node.Id), faults);
        var links = new IdIndex("link", "network.links", spec.Links.Select(link => link.Id), faults);

        // Nothing refers to demands or lines by id. They are indexed only to report ids that are missing or repeated.
        _ = new IdIndex("demand", "demands", spec.Demands.Select(demand => demand.Id), faults);
        _ = new IdIndex("line system", "lineSystems", spec.LineSystems.Select(line => line.Id), faults);

        var nodeAt = FindLinkEnds(spec, nodes, faults);
        var paths = new PathChecks(spec, nodeAt, nodes, links, faults);
        var requests = FindRequests(spec, nodes, paths, faults);
        var groups = new RiskGroupNames(spec);
        groups.Check(faults);
        var installed = paths.InstalledLines();
        FreedRouteChecks.Run(spec, nodes, faults);
        faults.ThrowIfAny();

        var isPriced = spec.Objective == Objective.Price;
        var km = spec.Links.Select(link => link.LengthKm ?? 0).ToArray();
        var network = new Network(spec.Nodes.Count, nodeAt, km)
        {
            RiskGroups = groups.NumbersByLink(),
            Noise = NoiseOfLinks(spec),
            FiberPairs = isPriced ? [.. spec.Links.Select(link => link.FiberPairs ?? 1)] : null,
        };
        return new Instance(
            network,
            requests,
            installed,
            spec.Limits,
            tariff: isPriced ? new Tariff(PriceList.Of(spec)!) : null
        );
    }

    /// <summary>The second step, which needs sound demands and line systems to follow the live routes along.</summary>
    public static (LiveTraffic Traffic, LiveLine[] Lines) ValidateLiveRoutes(ProblemSpec spec, Instance whole)
    {
        if (spec.LiveRoutes.Count == 0)
        {
            return (new LiveTraffic(spec, []), []);
        }

        var faults = new Faults();
        var checks = new LiveRouteChecks(spec, whole, faults);
        LiveRoute?[] routes = [.. Enumerable.Range(0, spec.LiveRoutes.Count).Select(checks.Follow)];
        var lines = new LiveSpectrumChecks(spec, faults).Gather(routes);
        faults.ThrowIfAny();
        return (new LiveTraffic(spec, [.. routes.OfType<LiveRoute>()]), lines);
    }

    private static double[]? NoiseOfLinks(ProblemSpec spec)
    {
        const double MostNoise = 1e30;
        var signal = new SignalModel(spec.Limits);

        // Rounded, because the last digit of a power differs between platforms.
        return signal.RequiredDb is null
            ? null
            : [.. spec.Links.Select(link => (double)(float)Math.Min(signal.NoiseOf(link), MostNoise))];
    }

    /// <summary>The node at each link end, in the order of <see cref="End"/>.</summary>
    private static int[] FindLinkEnds(ProblemSpec spec, IdIndex nodes, Faults faults)
    {
        var nodeAt = new int[2 * spec.Links.Count];
        foreach (var (i, link) in spec.Links.Index())
        {
            var item = new Item("Link", "network.links", i, link.Id);
            var (source, target) = FindEnds(item, link.Source, link.Target, nodes, faults);
            var sourceEnd = End.First(i);
            nodeAt[sourceEnd] = source;
            nodeAt[End.Far(sourceEnd)] = target;
        }

        return nodeAt;
    }

    private static Request[] FindRequests(ProblemSpec spec, IdIndex nodes, PathChecks paths, Faults faults)
    {
        var requests = new Request[spec.Demands.Count];
        foreach (var (i, demand) in spec.Demands.Index())
        {
            var item = new Item("Demand", "demands", i, demand.Id);
            var (source, target) = FindEnds(item, demand.Source, demand.Target, nodes, faults);
            var route = demand.Route is { Count: > 0 } given ? paths.Route(item, source, target, given) : null;
            requests[i] = new Request(source, target, demand.Units, route)
            {
                Protection = demand.Protection ?? Protection.None,
                MaxKm = demand.MaxKm,
            };
        }

        return requests;
    }

    private static (int Source, int Target) FindEnds(
        Item item,
        string source,
        string target,
        IdIndex nodes,
        Faults faults
    )
    {
        var sourceNode = nodes.Find(source, item, "source");
        var targetNode = nodes.Find(target, item, "target");
        if (sourceNode == targetNode && sourceNode != IdIndex.Unknown)
        {
            faults.Add(item.Field("target"), "SAME_ENDS", $"{item} starts and ends at {Wording.Quote(source)}.");
        }

        return (sourceNode, targetNode);
    }

    private static void CheckSizes(ProblemSpec spec, Faults faults)
    {
        if (spec.Nodes.Count == 0)
        {
            faults.Add("network.nodes", "EMPTY_NETWORK", "The network has no nodes.");
        }

        Check("network.nodes", "nodes", spec.Nodes.Count, SizeLimits.Nodes);
        Check("network.links", "links", spec.Links.Count, SizeLimits.Links);
        Check("demands", "demands", spec.Demands.Count, SizeLimits.Demands);
        Check("lineSystems", "line systems", spec.LineSystems.Count, SizeLimits.Links);
        Check("network.links", "waypoints", spec.Links.Sum(link => (long)link.Course.Count), SizeLimits.Waypoints);

        void Check(string field, string things, long count, int most)
        {
            if (count > most)
            {
                faults.Add(field, "TOO_LARGE", $"The problem has {count:N0} {things}; the limit is {most:N0}.");
            }
        }
    }
}
