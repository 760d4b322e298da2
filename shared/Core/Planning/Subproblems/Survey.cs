using Lineweave.Core.Methods.Bounds;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Planning.Subproblems;

/// <summary>The figures that frame every design: a lower bound, and the cost with no optical bypass.</summary>
internal sealed record Survey : Subproblem
{
    public override WorkerKind Worker => WorkerKind.Routing;

    protected override Outcome Solve(Workbench bench)
    {
        var instance = bench.Instance;
        var fewest = FewestSections.For(instance, bench.Stop);
        var leastCost = fewest.Zip(instance.Requests, (sections, request) => sections * request.Units).Sum();
        return new Outcome
        {
            Bound = new LowerBound(leastCost, FewestSections.Proof),
            NoBypassCost = NoBypassCost(instance, bench.Stop),
        };
    }

    /// <summary>Each link is then a section.</summary>
    private static long NoBypassCost(Instance instance, CancellationToken stop)
    {
        var cost = Flow.Given(instance).Sum(flow => flow.Units * flow.Path.Length);
        var tree = new BreadthFirstTree(instance);
        foreach (var group in instance.FreeBySource)
        {
            stop.ThrowIfCancellationRequested();
            tree.Grow(group.Source);
            foreach (var index in group.Requests)
            {
                var request = instance.Requests[index];
                cost += request.Units * tree.LinksTo(request.Target);
            }
        }

        return cost;
    }
}
