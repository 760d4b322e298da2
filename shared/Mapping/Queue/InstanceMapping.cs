using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing.Paths;
using Wire = Lineweave.Queue.V1;

namespace Lineweave.Mapping;

/// <summary>Instances and their solutions, to and from queue messages.</summary>
internal static class InstanceMapping
{
    public static Wire.Instance ToMessage(this Instance instance)
    {
        var network = instance.Network;
        return new Wire.Instance
        {
            NodeCount = network.NodeCount,
            EndNodes = { Enumerable.Range(0, network.EndCount).Select(network.NodeAt) },
            LinkKm = { Enumerable.Range(0, network.LinkCount).Select(network.Km) },
            Requests =
            {
                instance.Requests.Select(request => new Wire.Request
                {
                    Source = request.Source,
                    Target = request.Target,
                    Units = request.Units,
                    Route = request.Route?.ToMessage(network),
                }),
            },
            Installed = { instance.Installed.Select(line => line.ToMessage(network)) },
            Limits = instance.Limits.ToMessage(),
            AllowRepeatedNodes = instance.AllowRepeatedNodes,
        };
    }

    public static Instance ToModel(this Wire.Instance instance)
    {
        var network = new Network(instance.NodeCount, [.. instance.EndNodes], [.. instance.LinkKm]);
        return new Instance(
            network,
            [
                .. instance.Requests.Select(request => new Request(
                    request.Source,
                    request.Target,
                    request.Units,
                    request.Route?.ToModel(network)
                )),
            ],
            [.. instance.Installed.Select(line => line.ToModel(network))],
            instance.Limits.ToModel(),
            instance.AllowRepeatedNodes
        );
    }

    public static Wire.Joins ToMessage(this Joins joins) => new() { Mates = { joins.Mates } };

    public static Joins ToModel(this Wire.Joins joins) => new([.. joins.Mates]);

    public static Wire.Solution ToMessage(this Solution solution, Network network) =>
        new()
        {
            Algorithm = solution.Algorithm,
            Joins = solution.Joins.ToMessage(),
            BlockedUnits = solution.Score.BlockedUnits,
            Cost = solution.Score.Cost,
            UnitKm = solution.Score.UnitKm,
            Flows = solution.Flows is null
                ? null
                : new Wire.Flows
                {
                    Flows_ =
                    {
                        solution.Flows.Select(flow => new Wire.Flow
                        {
                            Request = flow.Request,
                            Units = flow.Units,
                            Path = flow.Path.ToMessage(network),
                        }),
                    },
                },
        };

    public static Solution ToModel(this Wire.Solution solution, Network network) =>
        new(
            solution.Algorithm,
            solution.Joins.ToModel(),
            new Score(solution.BlockedUnits, solution.Cost, solution.UnitKm),
            solution
                .Flows?.Flows_.Select(flow => new Flow(flow.Request, flow.Units, flow.Path.ToModel(network)))
                .ToArray()
        );

    private static Wire.Path ToMessage(this int[] path, Network network) =>
        new()
        {
            Start = network.NodeAt(path[0]),
            Ports = { path.Select(end => Array.BinarySearch(network.EndsAt(network.NodeAt(end)), end)) },
        };

    private static int[] ToModel(this Wire.Path path, Network network)
    {
        var ends = new int[path.Ports.Count];
        for (var i = 0; i < ends.Length; i++)
        {
            ends[i] = network.EndsAt(i == 0 ? path.Start : network.FarNode(ends[i - 1]))[path.Ports[i]];
        }

        return ends;
    }
}
