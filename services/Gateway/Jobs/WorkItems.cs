using Google.Protobuf.WellKnownTypes;
using Lineweave.Gateway.Store;
using Lineweave.Mapping;
using Lineweave.Queue.V1;

namespace Lineweave.Gateway.Jobs;

/// <summary>Makes the message that takes a subproblem to a worker.</summary>
internal static class WorkItems
{
    public static WorkItem For(Job job, JobPlanner planner, PendingWork work) =>
        new()
        {
            Key = new WorkKey
            {
                Job = job.Name,
                Round = work.Round,
                Index = work.Index,
            },
            Instance = planner.Instance,
            Subproblem = work.Subproblem,
            Deadline = job.HandInBy?.ToTimestamp(),
            TimeLeft = (planner.SolvingTime - job.Spent)?.ToDuration(),
            Attempt = work.Failures,
        };
}
