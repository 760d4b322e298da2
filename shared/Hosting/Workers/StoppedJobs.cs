using Lineweave.Hosting.Bus;
using Lineweave.Queue.V1;

namespace Lineweave.Hosting.Workers;

/// <summary>
/// Passes a job's cancellation on to its subproblems: those that run here, and those that are still queued.
/// </summary>
internal sealed class StoppedJobs : INoticeHandler
{
    /// <summary>Bounds the memory. A queued subproblem of a job that is forgotten is solved in vain.</summary>
    private const int MostRemembered = 4_096;

    private readonly Lock gate = new();
    private readonly Queue<string> recent = [];
    private readonly List<RunningWork> running = [];

    public void Handle(Notice notice)
    {
        if (!notice.HasStoppedJob)
        {
            return;
        }

        lock (gate)
        {
            recent.Enqueue(notice.StoppedJob);
            if (recent.Count > MostRemembered)
            {
                recent.Dequeue();
            }

            // Over a copy, because cancelling may end the work, and so unwatch it, on this thread.
            foreach (var work in running.FindAll(entry => entry.Job == notice.StoppedJob))
            {
                work.Stop.Cancel();
            }
        }
    }

    /// <summary>
    /// Cancels <paramref name="stop"/> if the job has been stopped, or is before <see cref="Unwatch"/>.
    /// </summary>
    public void Watch(string job, CancellationTokenSource stop)
    {
        lock (gate)
        {
            running.Add(new RunningWork(job, stop));
            if (recent.Contains(job))
            {
                stop.Cancel();
            }
        }
    }

    public void Unwatch(CancellationTokenSource stop)
    {
        lock (gate)
        {
            running.RemoveAll(entry => entry.Stop == stop);
        }
    }

    private sealed record RunningWork(string Job, CancellationTokenSource Stop);
}
