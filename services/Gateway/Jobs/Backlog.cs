using Lineweave.Core;
using Lineweave.Gateway.Store;
using Lineweave.Hosting;

namespace Lineweave.Gateway.Jobs;

/// <summary>How much is unfinished on all gateways together, as of the last sweep.</summary>
internal sealed class Backlog(JobStore jobs, WorkerCensus census)
{
    public int Jobs { get; private set; }

    public async Task CountAsync(CancellationToken cancellation)
    {
        Jobs = await jobs.CountUnfinishedAsync(cancellation);
        Instruments.BacklogJobs.Record(Jobs);
        var unanswered = await jobs.CountUnansweredAsync(cancellation);
        foreach (var kind in Enum.GetValues<WorkerKind>())
        {
            Instruments.BacklogSubproblems.Record(unanswered.GetValueOrDefault(kind), Instruments.Tag(kind));
            Instruments.WorkerSlots.Record(census.SlotsOf(kind), Instruments.Tag(kind));
        }
    }
}
