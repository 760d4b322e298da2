using System.Collections.Concurrent;
using Lineweave.Core.Planning.Jobs;
using Lineweave.Core.Planning.Subproblems;

namespace Lineweave.Core.Planning;

/// <summary>Runs the planner's rounds on threads.</summary>
internal sealed class ThreadExecutor(Job job, int threads, TimeProvider clock)
{
    public Plan Run(IProgress<Progress>? progress, CancellationToken stop)
    {
        var started = clock.GetTimestamp();
        using var timeIsUp = new CancellationTokenSource(job.SolvingTime ?? Timeout.InfiniteTimeSpan, clock);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(stop, timeIsUp.Token);
        var bench = new Workbench(job.Instance, clock, either.Token);

        var round = Planner.Start(job, new Pace(TimeSpan.Zero, threads));
        while (round.Work.Count > 0)
        {
            progress?.Report(round.Progress);
            var outcomes = Solve(round.Work, bench);
            round = either.IsCancellationRequested
                ? Planner.Stop(round.Plan, outcomes)
                : Planner.Advance(job, round.Plan, outcomes, new Pace(clock.GetElapsedTime(started), threads));
        }

        progress?.Report(round.Progress);
        return round.Plan;
    }

    /// <summary>Threads of their own keep the pool free, which the time limit's timer needs.</summary>
    private Outcome?[] Solve(IReadOnlyList<Subproblem> work, Workbench bench)
    {
        var outcomes = new Outcome?[work.Count];
        var waiting = new ConcurrentQueue<int>(Enumerable.Range(0, work.Count));
        var helpers = Enumerable
            .Range(1, Math.Min(threads, work.Count) - 1)
            .Select(_ =>
                Task.Factory.StartNew(
                    Drain,
                    CancellationToken.None,
                    TaskCreationOptions.LongRunning,
                    TaskScheduler.Default
                )
            )
            .ToArray();
        Drain();
        Task.WaitAll(helpers, CancellationToken.None);
        return outcomes;

        void Drain()
        {
            while (!bench.Stop.IsCancellationRequested && waiting.TryDequeue(out var index))
            {
                outcomes[index] = work[index].Run(bench);
            }
        }
    }
}
