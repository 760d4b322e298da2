using System.Collections.Concurrent;
using Google.Protobuf;
using Grpc.Core;
using Lineweave.Gateway.Store;
using Lineweave.Mapping;

namespace Lineweave.Gateway.Jobs;

/// <summary>
/// Turns a final plan into a stored, verified design. That can take long, so it holds a lease and no lock.
/// </summary>
internal sealed partial class Finisher(
    JobStore jobs,
    DesignStore designs,
    Database database,
    Planners planners,
    JobEndings endings,
    BackgroundTasks background,
    TimeProvider clock,
    ILogger<Finisher> log
)
{
    /// <summary>A design that exhausts or kills a gateway so often fails its job, and spares the gateways.</summary>
    private const int MostAttempts = 5;

    /// <summary>Several renewals may be late or lost before the lease runs out.</summary>
    private static readonly TimeSpan RenewalInterval = FinishLeases.Length / 5;

    /// <summary>How long a gateway that is stopping, or has lost the store, tries to excuse its attempt.</summary>
    private static readonly TimeSpan TimeToExcuse = TimeSpan.FromSeconds(2);

    private static readonly Status TooLarge = new(
        StatusCode.ResourceExhausted,
        $"The gateway ran out of memory or died in each of {MostAttempts} attempts to make this job's design. "
            + "It may need more memory."
    );

    private readonly FinishLeases leases = new(database, clock);
    private readonly ConcurrentDictionary<string, bool> underWay = new();

    /// <summary>On a thread of its own, which keeps the pool free for calls and timers.</summary>
    public static Task<Core.Design> ExpandAsync(JobPlanner planner, ByteString plan, CancellationToken stop) =>
        Task.Factory.StartNew(() => planner.Finish(plan), stop, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>Starts finishing a job, unless a gateway is already at it.</summary>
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
            catch (Exception defect) when (!IsInterruption(defect) && !IsOutOfMemory(defect))
            {
                await endings.FailAsync(job, defect, stop);
            }
            finally
            {
                underWay.TryRemove(job, out _);
            }
        });
    }

    private static bool IsInterruption(Exception error) => error is StoreException or OperationCanceledException;

    /// <summary>The store wraps whatever its driver throws.</summary>
    private static bool IsOutOfMemory(Exception error) => error.GetBaseException() is OutOfMemoryException;

    private async Task FinishAsync(string name, CancellationToken stop)
    {
        var job = await jobs.FindAsync(name, stop);
        if (job is not { State: JobState.Finishing } || await jobs.FindPlanAsync(name, stop) is not { } stored)
        {
            return;
        }

        var plan = await leases.TryTakeAsync(job, new FinalPlan(stored), stop);
        if (plan is null)
        {
            return;
        }

        var attempt = plan.Takeovers + 1;
        if (attempt > MostAttempts)
        {
            await endings.FailAsync(name, TooLarge, stop);
            return;
        }

        try
        {
            await WhileLeasedAsync(name, () => StoreDesignAsync(job, plan, stop), stop);
        }
        catch (Exception error) when (IsOutOfMemory(error))
        {
            await PutOffAsync(name, attempt, stop);
        }
        catch (Exception error) when (IsInterruption(error) && plan.Takeovers > 0)
        {
            using var patience = new CancellationTokenSource(TimeToExcuse, clock);
            await leases.ExcuseAsync(name, plan, patience.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            throw;
        }
    }

    private async Task StoreDesignAsync(Job job, FinalPlan plan, CancellationToken stop)
    {
        var planner = await planners.FindAsync(job.Name, stop);
        if (planner is null)
        {
            return;
        }

        var design = await ExpandAsync(planner, plan.Bytes, stop);
        var hasUsedTimeLimit = job.Spent >= planner.SolvingTime;
        var wasCalledIn = job.HandInBy is not null && plan.IsStopped;
        foreach (var page in DesignPages.Of(design with { CutShort = wasCalledIn && !hasUsedTimeLimit }))
        {
            await designs.AddAsync(job.Name, page, stop);
        }

        await endings.SucceedAsync(job.Name, stop);
    }

    /// <summary>Each pause is twice the last, so that whatever else holds the memory has time to end.</summary>
    private Task PutOffAsync(string job, int attempt, CancellationToken stop)
    {
        LogOutOfMemory(job, attempt, MostAttempts);
        if (attempt == MostAttempts)
        {
            return endings.FailAsync(job, TooLarge, stop);
        }

        var pause = FinishLeases.Length * Math.Pow(2, attempt - 1);
        return leases.ExtendAsync(job, pause, stop);
    }

    private async Task WhileLeasedAsync(string job, Func<Task> work, CancellationToken stop)
    {
        using var timer = new PeriodicTimer(RenewalInterval, clock);
        var renewing = RenewAsync(job, timer, stop);
        try
        {
            await work();
        }
        finally
        {
            timer.Dispose();
            await renewing;
        }
    }

    private async Task RenewAsync(string job, PeriodicTimer timer, CancellationToken stop)
    {
        while (await timer.WaitForNextTickAsync(CancellationToken.None))
        {
            // At worst a lost renewal lets a second gateway store the same pages.
            var renewal = leases.ExtendAsync(job, FinishLeases.Length, stop);
            await renewal.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    [LoggerMessage(
        LogLevel.Warning,
        "Ran out of memory for the design of job {Job} on attempt {Attempt} of {Attempts}"
    )]
    private partial void LogOutOfMemory(string job, int attempt, int attempts);
}
