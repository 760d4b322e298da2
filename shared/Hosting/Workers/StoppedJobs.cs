using Lineweave.Hosting.Bus;
using Lineweave.Queue.V1;

namespace Lineweave.Hosting.Workers;

/// <summary>Passes a job's cancellation on to its subproblems: those that run here, and those that are still queued.</summary>
internal sealed class StoppedJobs : INoticeHandler
{
    private const int MostRemembered = 4_096;

    private readonly Lock gate = new();
    private readonly Queue<string> recent = [];
    private readonly List<(string Job, CancellationTokenSource Stop)> running = [];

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

            running.FindAll(entry => entry.Job == notice.StoppedJob).ForEach(entry => entry.Stop.Cancel());
        }
    }

    /// <summary>Cancels <paramref name="stop"/> if the job has been stopped, or is before <see cref="Unwatch"/>.</summary>
    public void Watch(string job, CancellationTokenSource stop)
    {
        lock (gate)
        {
            running.Add((job, stop));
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
}
