namespace Lineweave.Gateway.Jobs;

/// <summary>Works back from a call's deadline, so that a design is on its way before it passes.</summary>
/// <param name="HandInBy">When workers hand in their best.</param>
/// <param name="StopAt">When the gateway goes on without those that have not.</param>
internal sealed record Deadlines(DateTimeOffset HandInBy, DateTimeOffset StopAt)
{
    private static readonly TimeSpan ReturnTrip = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan Finishing = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan FinishingEachDemand = TimeSpan.FromMicroseconds(200);

    public static Deadlines Before(DateTimeOffset callDeadline, DateTimeOffset now, int demands)
    {
        var left = callDeadline > now ? callDeadline - now : TimeSpan.Zero;
        var stopAt = callDeadline - Shorter(Finishing + (FinishingEachDemand * demands), left / 2);
        return new Deadlines(stopAt - Shorter(ReturnTrip, left / 10), stopAt);
    }

    private static TimeSpan Shorter(TimeSpan one, TimeSpan other) => one < other ? one : other;
}
