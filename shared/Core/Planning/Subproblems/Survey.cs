using Lineweave.Core.Methods.Bounds;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing.Pairs;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Planning.Subproblems;

/// <summary>The figures that frame every design: a lower bound, and the cost with no optical bypass.</summary>
internal sealed record Survey : Subproblem
{
    public override WorkerKind Worker => WorkerKind.Routing;

    protected override Outcome Solve(Workbench bench)
    {
        var instance = bench.Instance;
        return new Outcome
        {
            Bound = new LeastCosts(instance, bench.Stop).OfAll(),
            NoBypassCost = NoBypassCost(instance, bench.Stop) + NoBypassCostOfBackups(instance, bench.Stop),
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

    /// <summary>
    /// What the pairs of fewest links add. Risk groups and length limits are ignored, which can only lower it.
    /// </summary>
    private static long NoBypassCostOfBackups(Instance instance, CancellationToken stop)
    {
        if (!instance.HasProtection)
        {
            return 0;
        }

        double[] onePerLink = [.. instance.UsableKm.Select(km => double.IsFinite(km) ? 1 : km)];
        var pairs = new ShortestPairs(instance.Network, onePerLink);
        var protectability = new Protectability(instance);
        var cost = 0L;
        foreach (var index in instance.BySource.Where(index => instance.Requests[index].IsProtected))
        {
            stop.ThrowIfCancellationRequested();
            var request = instance.Requests[index];
            if (protectability.Of(index).HasPair)
            {
                var (one, other) = pairs.Find(request);
                var linksOfWorking = pairs.DistanceTo(request.Target);
                cost += request.Units * (one.Length + other!.Length - (long)linksOfWorking);
            }
        }

        return cost;
    }
}
