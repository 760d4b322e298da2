namespace Lineweave.Processes;

/// <summary>The time-out of every wait. It is there to end a hang, and says nothing about speed.</summary>
public static class Patience
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(50);

    public static TimeSpan Limit { get; } = TimeSpan.FromMinutes(2);

    public static DateTime Deadline => DateTime.UtcNow + Limit;

    public static async Task UntilAsync(Func<Task<bool>> holds, Func<string> awaited)
    {
        var deadline = Deadline;
        while (!await holds())
        {
            if (DateTime.UtcNow > deadline)
            {
                throw new TimeoutException($"Waited {Limit} for {awaited()}");
            }

            await Task.Delay(PollInterval);
        }
    }
}
