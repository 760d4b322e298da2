using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing.Capacity;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Planning.Subproblems;

/// <summary>
/// A piece of a job that a worker solves from the instance alone, in seconds, and with the same result each time.
/// </summary>
internal abstract record Subproblem
{
    public abstract WorkerKind Worker { get; }

    /// <summary>Once stopped, hands in what it has, which may be nothing.</summary>
    public Outcome Run(Workbench bench)
    {
        try
        {
            return HoldBackOverfull(Solve(bench), bench.Instance.Fibres);
        }
        catch (OperationCanceledException) when (bench.Stop.IsCancellationRequested)
        {
            return new Outcome { IsAbandoned = true };
        }
    }

    protected abstract Outcome Solve(Workbench bench);

    /// <summary>Most algorithms know nothing of capacity. What they overfill goes to a routing worker first.</summary>
    private static Outcome HoldBackOverfull(Outcome outcome, Instance instance)
    {
        var fitting = new List<Solution>();
        var followUps = outcome.FollowUps.ToList();
        foreach (var solution in outcome.Solutions)
        {
            if (CapacityRouting.Fits(instance, solution))
            {
                fitting.Add(solution);
            }
            else
            {
                followUps.Add(new RouteWithinCapacity(solution.Algorithm, solution.Joins));
            }
        }

        return outcome with
        {
            Solutions = fitting,
            FollowUps = followUps,
        };
    }
}
