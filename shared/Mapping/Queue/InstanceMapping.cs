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
            RiskGroups = { network.RiskGroups?.Select(groups => new Wire.RiskGroups { Groups = { groups } }) ?? [] },
            Prices = instance.Tariff?.Prices.ToMessage(),
            FiberPairs = { network.FiberPairs ?? [] },
            LinkNoise = { network.Noise ?? [] },
            Requests = { instance.Requests.Select(request => ToMessage(request, network)) },
            Installed = { instance.Installed.Select(line => line.ToMessage(network)) },
            Live = { instance.Live.Select(ToMessage) },
            Limits = instance.Limits.ToMessage(),
            AllowRepeatedNodes = instance.AllowRepeatedNodes,
        };
    }

    public static Instance ToModel(this Wire.Instance instance)
    {
        int[][] riskGroups = [.. instance.RiskGroups.Select(ofLink => ofLink.Groups.ToArray())];
        var network = new Network(instance.NodeCount, [.. instance.EndNodes], [.. instance.LinkKm])
        {
            RiskGroups = riskGroups.Length > 0 ? riskGroups : null,
            FiberPairs = instance.Prices is null ? null : [.. instance.FiberPairs],
            Noise = instance.Limits is { HasMinGsnrDb: true } ? [.. instance.LinkNoise] : null,
        };
        return new Instance(
            network,
            [.. instance.Requests.Select(request => ToModel(request, network))],
            [.. instance.Installed.Select(line => line.ToModel(network))],
            instance.Limits.ToModel(),
            instance.AllowRepeatedNodes,
            instance.Prices is { } prices ? new Tariff(prices.ToModel()) : null,
            [.. instance.Live.Select(ToModel)]
        );
    }

    public static Wire.Joins ToMessage(this Joins joins) => new() { Mates = { joins.Mates } };

    public static Joins ToModel(this Wire.Joins joins) => new([.. joins.Mates]);

    public static Wire.Solution ToMessage(this Solution solution, Network network) =>
        new Wire.Solution
        {
            Algorithm = solution.Algorithm,
            Joins = solution.Joins.ToMessage(),
            BlockedUnits = solution.Score.BlockedUnits,
            Cost = solution.Score.Cost,
            UnitKm = solution.Score.UnitKm,
            UnprotectedUnits = solution.Score.UnprotectedUnits,
            Flows = solution.Flows is { } flows
                ? new Wire.Flows { Flows_ = { flows.Select(flow => ToMessage(flow, network)) } }
                : null,
            FlowsAreCheapest = solution.Flows is not null && !solution.IsRerouted,
        }.With(solution.Score.Price, (message, price) => message.Price = price);

    public static Solution ToModel(this Wire.Solution solution, Network network)
    {
        var score = new Score(solution.BlockedUnits, solution.Cost, solution.UnitKm)
        {
            UnprotectedUnits = solution.UnprotectedUnits,
            Price = solution.HasPrice ? solution.Price : null,
        };
        var flows = solution.Flows?.Flows_.Select(flow => ToModel(flow, network)).ToArray();
        return new Solution(solution.Algorithm, solution.Joins.ToModel(), score, flows)
        {
            IsRerouted = flows is not null && !solution.FlowsAreCheapest,
        };
    }

    private static Wire.LiveLine ToMessage(LiveLine live) =>
        new() { Line = live.Line, Lit = { live.Lit.Select(ToMessage) } };

    private static LiveLine ToModel(Wire.LiveLine live) => new(live.Line, [.. live.Lit.Select(ToModel)]);

    private static Wire.LitWavelengths ToMessage(WavelengthSet lit) =>
        new() { Ranges = { lit.Ranges.Select(range => range.ToMessage()) } };

    private static WavelengthSet ToModel(Wire.LitWavelengths lit) =>
        WavelengthSet.Of(lit.Ranges.Select(range => range.ToModel()));

    private static Wire.Request ToMessage(Request request, Network network) =>
        new Wire.Request
        {
            Source = request.Source,
            Target = request.Target,
            Units = request.Units,
            Route = request.Route?.ToMessage(network),
            Protection = request.IsProtected ? request.Protection.ToMessage() : V1.Protection.Unspecified,
        }.With(request.MaxKm, (message, km) => message.MaxKm = km);

    private static Request ToModel(Wire.Request request, Network network) =>
        new(request.Source, request.Target, request.Units, request.Route?.ToModel(network))
        {
            Protection = request.Protection.ToModel() ?? Core.Protection.None,
            MaxKm = request.HasMaxKm ? request.MaxKm : null,
        };

    private static Wire.Flow ToMessage(Flow flow, Network network) =>
        new()
        {
            Request = flow.Request,
            Units = flow.Units,
            Path = flow.Path.ToMessage(network),
            Backup = flow.Backup?.ToMessage(network),
            Tuning = { flow.Tuning ?? [] },
        };

    private static Flow ToModel(Wire.Flow flow, Network network) =>
        new(flow.Request, flow.Units, flow.Path.ToModel(network), flow.Backup?.ToModel(network))
        {
            Tuning = flow.Tuning.Count > 0 ? [.. flow.Tuning] : null,
        };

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
