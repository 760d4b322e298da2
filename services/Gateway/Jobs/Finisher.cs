using System.Collections.Concurrent;
using Lineweave.Gateway.Store;

namespace Lineweave.Gateway.Jobs;

/// <summary>
/// Turns a final plan into a stored, verified design. That can take seconds, so no lock is held meanwhile.
/// </summary>
internal sealed class Finisher(
    JobStore jobs,
    DesignStore designs,
    Planners planners,
    JobEndings endings,
    BackgroundTasks background
)
{
    private readonly ConcurrentDictionary<string, bool> underWay = new();

    /// <summary>Starts finishing a job, unless this gateway is already at it.</summary>
    public void Finish(string job)
    {
        if (!underWay.TryAdd(job, true))
        {
            return;
        }

        background.Run(job, async stop =>
        {
            try
            {
                await FinishAsync(job, stop);
            }
            catch (Exception defect) when (defect is not (StoreException or OperationCanceledException))
            {
                await endings.FailAsync(job, defect, stop);
            }
            finally
            {
                underWay.TryRemove(job, out _);
            }
        });
    }

    private async Task FinishAsync(string job, CancellationToken stop)
    {
        var planner = await planners.FindAsync(job, stop);
        if (planner is null)
        {
            return;
        }

        var plan = await jobs.FindPlanAsync(job, stop);
        if (plan is null)
        {
            return;
        }

        var design = await Task.Factory.StartNew(
            () => planner.Finish(plan),
            stop,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        foreach (var page in DesignPages.Of(design))
        {
            await designs.AddAsync(job, page, stop);
        }

        await endings.SucceedAsync(job, stop);
    }
}
