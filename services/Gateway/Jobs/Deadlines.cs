namespace Lineweave.Gateway.Jobs;

/// <summary>Works back from a call's deadline, so that a design is on its way before it passes.</summary>
/// <param name="HandInBy">When workers hand in their best.</param>
/// <param name="StopAt">When the gateway goes on without those that have not.</param>
internal sealed record Deadlines(DateTimeOffset HandInBy, DateTimeOffset StopAt)
{
    /// <summary>The time allowed for a worker's result to reach the gateway.</summary>
    private static readonly TimeSpan ReturnTrip = TimeSpan.FromMilliseconds(500);

    // The time allowed to expand, verify, store and send a design: a fixed part, and a part for each demand.
    private static readonly TimeSpan Finishing = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan FinishingEachDemand = TimeSpan.FromMicroseconds(200);

    // The most that each allowance may take of the time left, so that a short call still has time to solve.
    private const double MostFinishingShare = 0.5;
    private const double MostReturnTripShare = 0.1;

    public static Deadlines Before(DateTimeOffset callDeadline, DateTimeOffset now, int demands)
    {
        var left = callDeadline > now ? callDeadline - now : TimeSpan.Zero;
        var finishing = Shorter(Finishing + (FinishingEachDemand * demands), left * MostFinishingShare);
        var returnTrip = Shorter(ReturnTrip, left * MostReturnTripShare);
        var stopAt = callDeadline - finishing;
        return new Deadlines(HandInBy: stopAt - returnTrip, stopAt);
    }

    private static TimeSpan Shorter(TimeSpan one, TimeSpan other) => one < other ? one : other;
}
