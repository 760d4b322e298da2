using System.Data.Common;
using Lineweave.Gateway.Store;
using Lineweave.Mapping;
using Lineweave.V1;

namespace Lineweave.Gateway.Jobs;

/// <summary>Moves jobs from round to round. Each step commits first, and only then sends or finishes.</summary>
internal sealed partial class JobRunner(
    JobStore jobs, Planners planners, WorkerCensus census, Dispatcher dispatcher, Finisher finisher, JobEndings endings,
    TimeProvider clock, ILogger<JobRunner> log)
{
    /// <summary>Accepts a job. When this returns, the job and its first round are on disk.</summary>
    /// <exception cref="Core.InvalidInputException">The request has faults.</exception>
    public async Task<Job> StartAsync(SolveRequest request, DateTimeOffset? deadline, CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        var planner = JobPlanner.For(request.Problem, request.Options);
        var round = planner.Start(census.SlotsForOneOf(await jobs.CountRunningAsync(cancellation) + 1));
        var demands = request.Problem.Demands.Count;
        var deadlines = deadline is null ? null : Deadlines.Before(deadline.Value, now, demands);
        var job = new Job(Guid.CreateVersion7(now).ToString("N"), JobState.Running, now, deadlines?.HandInBy, deadlines?.StopAt);

        await using var transaction = await jobs.CreateAsync(job, request, cancellation);
        planners.Remember(job.Id, planner);
        LogAccepted(job.Id, demands);
        await CommitAsync(transaction, round);
        return job;
    }

    /// <summary>Commits the transaction that settled a round's last subproblem, together with the round that follows.</summary>
    public async Task AdvanceAsync(JobTransaction transaction, JobPlanner planner, CancellationToken cancellation)
    {
        var (plan, outcomes) = await transaction.ReadRoundAsync();
        var slots = census.SlotsForOneOf(await jobs.CountRunningAsync(cancellation));
        var now = clock.GetUtcNow();
        await CommitAsync(transaction, now >= transaction.Job.HandInBy
            ? planner.Stop(plan, outcomes)
            : planner.Advance(plan, outcomes, now - transaction.Job.CreatedAt, slots));
    }

    /// <summary>Makes a running job finish with the outcomes that have arrived.</summary>
    public Task StopAsync(string job, CancellationToken cancellation) => WhileRunningAsync(job, async (transaction, planner) =>
    {
        var (plan, outcomes) = await transaction.ReadRoundAsync();
        await CommitAsync(transaction, planner.Stop(plan, outcomes));
    }, cancellation);

    /// <summary>Takes a step with the job locked, if it is still running. A step that the planner cannot take fails the job.</summary>
    public async Task WhileRunningAsync(string job, Func<JobTransaction, JobPlanner, Task> step, CancellationToken cancellation)
    {
        try
        {
            // Before the lock, because making a planner validates the whole problem.
            if (await planners.FindAsync(job, cancellation) is not { } planner)
            {
                return;
            }

            await using var transaction = await jobs.LockAsync(job, cancellation);
            if (transaction is { Job.State: JobState.Running })
            {
                await step(transaction, planner);
            }
        }
        catch (Exception defect) when (defect is not (DbException or OperationCanceledException))
        {
            await endings.FailAsync(job, defect, cancellation);
        }
    }

    private async Task CommitAsync(JobTransaction transaction, PlannedRound round)
    {
        var pending = await transaction.BeginRoundAsync(round);
        await transaction.CommitAsync();
        if (pending.Count > 0)
        {
            dispatcher.Send(transaction.Job, pending);
        }
        else
        {
            finisher.Finish(transaction.Job.Id);
        }
    }

    [LoggerMessage(LogLevel.Information, "Accepted job {Job} with {Demands} demands")]
    private partial void LogAccepted(string job, int demands);
}
