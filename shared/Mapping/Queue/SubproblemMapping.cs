using Lineweave.Core.Methods.Decomposition;
using Lineweave.Core.Methods.Trees;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Planning.Subproblems;
using Wire = Lineweave.Queue.V1;

namespace Lineweave.Mapping;

/// <summary>Subproblems to and from queue messages.</summary>
internal static class SubproblemMapping
{
    /// <summary>The message for a worker, which must know every field of the instance.</summary>
    public static Wire.Subproblem ToMessage(this Subproblem subproblem, Instance instance)
    {
        var message = subproblem.ToMessage(instance.Fibres.Network);
        var hasLaterFields =
            instance.HasConstraints
            || instance.Network.Noise is not null
            || instance.Tariff is not null
            || instance.IsInService;
        return hasLaterFields ? new Wire.Subproblem { WithLaterFields = message } : message;
    }

    public static Wire.Subproblem ToMessage(this Subproblem subproblem, Network network) =>
        subproblem switch
        {
            Survey => new() { Survey = new() },
            RouteShortest work => new() { RouteShortest = new() { Competes = work.Competes } },
            FitLines work => new()
            {
                FitLines = new() { Traffic = ToMessage(work.Traffic), Competes = work.Competes },
            },
            PriceShortest work => new() { PriceShortest = new() { Joins = work.Joins.ToMessage() } },
            InduceRoutes work => new()
            {
                InduceRoutes = new() { Algorithm = work.Algorithm, Joins = work.Joins.ToMessage() },
            },
            GrowTrees work => new()
            {
                GrowTrees = new()
                {
                    FirstRoot = work.FirstRoot,
                    RootCount = work.RootCount,
                    ByDemand = work.Weight == TreeWeight.Demand,
                },
            },
            DecomposeRoutes work => new()
            {
                DecomposeRoutes = new()
                {
                    Algorithm = work.Algorithm.ToMessage(),
                    Allowance = work.Allowance.ToMessage(),
                },
            },
            RingBranches work => new()
            {
                RingBranches = new()
                {
                    Algorithm = work.Algorithm.ToMessage(),
                    First = work.First,
                    Count = work.Count,
                },
            },
            LaySpanningLine => new() { LaySpanningLine = new() },
            RouteWithinCapacity work => new()
            {
                RouteWithinCapacity = new() { Algorithm = work.Algorithm, Joins = work.Joins.ToMessage() },
            },
            BreedDesigns work => new() { BreedDesigns = work.ToMessage() },
            CoolRegion work => new() { CoolRegion = work.ToMessage() },
            SearchUnderTolls work => new() { SearchUnderTolls = work.ToMessage(network) },
            ShortenRoutes work => new() { ShortenRoutes = work.ToMessage(network) },
            ExploreBranches work => new() { ExploreBranches = work.ToMessage() },
            RelaxLimits work => new() { RelaxLimits = work.ToMessage() },
            BranchOnTurns work => new() { BranchOnTurns = work.ToMessage() },
            BoundByRoom work => new() { BoundByRoom = work.ToMessage(network) },
            LightShortest => new() { LightShortest = new() },
            BoundPrice work => new() { BoundPrice = new() { Allowance = work.Allowance.ToMessage() } },
            LowerPrice work => new() { LowerPrice = work.ToMessage(network) },
            SolveWhole work => new()
            {
                SolveWhole = new() { Start = work.Start.ToMessage(network), Allowance = work.Allowance.ToMessage() },
            },
            _ => throw new NotSupportedException($"{subproblem.GetType().Name} has no queue message."),
        };

    public static Subproblem ToModel(this Wire.Subproblem message, Network network) =>
        message switch
        {
            { WithLaterFields: { } work } => work.ToModel(network),
            { Survey: not null } => new Survey(),
            { RouteShortest: { } work } => new RouteShortest(work.Competes),
            { FitLines: { } work } => new FitLines(ToModel(work.Traffic), work.Competes),
            { PriceShortest: { } work } => new PriceShortest(work.Joins.ToModel()),
            { InduceRoutes: { } work } => new InduceRoutes(work.Algorithm, work.Joins.ToModel()),
            { GrowTrees: { } work } => new GrowTrees(
                work.FirstRoot,
                work.RootCount,
                work.ByDemand ? TreeWeight.Demand : TreeWeight.Nodes
            ),
            { DecomposeRoutes: { } work } => new DecomposeRoutes(work.Algorithm.ToModel(), work.Allowance.ToModel()),
            { RingBranches: { } work } => new RingBranches(work.Algorithm.ToModel(), work.First, work.Count),
            { LaySpanningLine: not null } => new LaySpanningLine(),
            { RouteWithinCapacity: { } work } => new RouteWithinCapacity(work.Algorithm, work.Joins.ToModel()),
            { BreedDesigns: { } work } => work.ToModel(),
            { CoolRegion: { } work } => work.ToModel(),
            { SearchUnderTolls: { } work } => work.ToModel(network),
            { ShortenRoutes: { } work } => work.ToModel(network),
            { ExploreBranches: { } work } => work.ToModel(),
            { RelaxLimits: { } work } => work.ToModel(),
            { BranchOnTurns: { } work } => work.ToModel(),
            { BoundByRoom: { } work } => work.ToModel(network),
            { LightShortest: not null } => new LightShortest(),
            { BoundPrice: { } work } => new BoundPrice(work.Allowance.ToModel()),
            { LowerPrice: { } work } => work.ToModel(network),
            { SolveWhole: { } work } => new SolveWhole(work.Start.ToModel(network), work.Allowance.ToModel()),
            _ => throw new NotSupportedException(
                "This kind of subproblem is from a later version of Lineweave; upgrade the workers first."
            ),
        };

    private static Wire.ThroughTraffic ToMessage(ThroughTraffic traffic)
    {
        var turns = traffic.Turns.ToList();
        return new Wire.ThroughTraffic
        {
            Units = traffic.Units,
            TurnEnds = { turns.Select(entry => entry.Turn).AsEnds() },
            TurnUnits = { turns.Select(entry => entry.Units) },
        };
    }

    private static ThroughTraffic ToModel(Wire.ThroughTraffic traffic) =>
        new(traffic.Units, traffic.TurnEnds.AsTurns().Zip(traffic.TurnUnits).ToDictionary());
}
