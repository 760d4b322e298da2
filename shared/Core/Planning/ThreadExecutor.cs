using System.Collections.Concurrent;
using Lineweave.Core.Planning.Jobs;
using Lineweave.Core.Planning.Subproblems;

namespace Lineweave.Core.Planning;

/// <summary>Runs the planner's rounds on threads.</summary>
internal sealed class ThreadExecutor(Job job, int threads, TimeProvider clock)
{
    /// <summary>From this size on, each subproblem leaves tens of megabytes of node sets behind.</summary>
    private const int FewestNodesToTidyAfter = 2_000;

    /// <summary>Whether the caller ended the run while some of its budget was left.</summary>
    public bool WasCutShort { get; private set; }

    public Plan Run(IProgress<Progress>? progress, CancellationToken stop)
    {
        var started = clock.GetTimestamp();
        using var timeIsUp = new CancellationTokenSource(job.SolvingTime ?? Timeout.InfiniteTimeSpan, clock);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(stop, timeIsUp.Token);
        var bench = new Workbench(job.Instance, clock, either.Token);

        var round = Planner.Start(job, new Pace(TimeSpan.Zero, threads));
        while (round.HasWork)
        {
            progress?.Report(round.ProgressOf(job));
            var outcomes = Solve(round.Work, bench);
            TidyUp();
            if (either.IsCancellationRequested)
            {
                WasCutShort = !timeIsUp.IsCancellationRequested;
                round = Planner.Stop(round.Plan, outcomes);
            }
            else
            {
                var pace = new Pace(clock.GetElapsedTime(started), threads);
                round = Planner.Advance(job, round.Plan, outcomes, pace);
            }
        }

        progress?.Report(round.ProgressOf(job));
        return round.Plan;
    }

    /// <summary>Threads of their own keep the pool free, which the time limit's timer needs.</summary>
    private static Task OnOwnThread(Action action) =>
        Task.Factory.StartNew(action, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>
    /// Between rounds next to nothing is live, so a collection is quick. Left to itself, the collector lets several
    /// rounds' sets pile up under the finished design.
    /// </summary>
    private void TidyUp()
    {
        if (job.Instance.Network.NodeCount >= FewestNodesToTidyAfter)
        {
            GC.Collect();
        }
    }

    private Outcome?[] Solve(IReadOnlyList<Subproblem> work, Workbench bench)
    {
        var outcomes = new Outcome?[work.Count];
        var waiting = new ConcurrentQueue<int>(Enumerable.Range(0, work.Count));
        var otherThreads = Math.Min(threads, work.Count) - 1;
        var others = Enumerable.Range(0, otherThreads).Select(_ => OnOwnThread(Drain)).ToArray();
        Drain();
        Task.WaitAll(others, CancellationToken.None);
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
