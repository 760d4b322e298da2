namespace Lineweave.Gateway.Jobs;

/// <summary>
/// Makes the steps of one job queue in this process, so that a job whose row is locked ties up only one of the store's
/// connections.
/// </summary>
internal sealed class JobGates
{
    private readonly Lock gate = new();
    private readonly Dictionary<string, Task> lastInLine = [];

    public async Task InTurnAsync(string job, Func<Task> step)
    {
        var own = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        Task before;
        lock (gate)
        {
            before = lastInLine.GetValueOrDefault(job, Task.CompletedTask);
            lastInLine[job] = own.Task;
        }

        try
        {
            await before;
            await step();
        }
        finally
        {
            lock (gate)
            {
                if (lastInLine[job] == own.Task)
                {
                    lastInLine.Remove(job);
                }
            }

            own.SetResult();
        }
    }
}
