using Lineweave.Core.Methods.Bounds;
using Lineweave.Core.Methods.Decomposition;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Routing;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Planning.Subproblems;

// Route first and decompose second, as a planner would by hand: three subproblems, each the follow-up of the last.
// The chain always gives the shortest-path figure of the summary. If it competes, it also gives a design.

/// <summary>Routes every request on its shortest path or pair.</summary>
internal sealed record RouteShortest(bool Competes) : Subproblem
{
    public override WorkerKind Worker => WorkerKind.Routing;

    protected override Outcome Solve(Workbench bench)
    {
        var flows = ShortestFlows.Of(bench.Instance, bench.Stop);
        return new Outcome { FollowUps = [new FitLines(ThroughTraffic.Of(flows), Competes)] };
    }
}

/// <summary>Lays line systems along the traffic: Max Thru, then the optimal cut. The traffic gives a bound.</summary>
internal sealed record FitLines(ThroughTraffic Traffic, bool Competes) : Subproblem
{
    public override WorkerKind Worker => WorkerKind.Decomposition;

    protected override Outcome Solve(Workbench bench)
    {
        var maxThru = MaxThru.Configure(bench.Instance, Traffic);
        var joins = OptimalCut.Apply(bench.Instance, maxThru, Traffic);
        var pricing = new PriceShortest(joins);
        return new Outcome
        {
            Bound = ForcedTurns.Bound(bench.Instance, Traffic),
            FollowUps = Competes ? [new InduceRoutes("shortest-path+induced", joins), pricing] : [pricing],
        };
    }
}

/// <summary>Counts the sections of the shortest paths over the fitted line systems.</summary>
internal sealed record PriceShortest(Joins Joins) : Subproblem
{
    public override WorkerKind Worker => WorkerKind.Routing;

    protected override Outcome Solve(Workbench bench)
    {
        var flows = ShortestFlows.Of(bench.Instance, bench.Stop);
        return new Outcome { ShortestPathCost = Score.Of(bench.Instance, Joins, flows).Cost };
    }
}
