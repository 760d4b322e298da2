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
        var bound = new LowerBound(
            fewest.Zip(instance.Requests, (sections, request) => sections * request.Units).Sum(),
            FewestSections.Proof
        );

        var noBypass = Flow.Given(instance).Sum(flow => flow.Units * flow.Path.Length);
        var tree = new BreadthFirstTree(instance);
        foreach (var (source, requests) in instance.FreeBySource)
        {
            bench.Stop.ThrowIfCancellationRequested();
            tree.Grow(source);
            noBypass += requests.Sum(i => instance.Requests[i].Units * tree.LinksTo(instance.Requests[i].Target));
        }

        return new Outcome { Bound = bound, NoBypassCost = noBypass };
    }
}
