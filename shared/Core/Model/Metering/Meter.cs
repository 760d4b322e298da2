namespace Lineweave.Core.Model.Metering;

/// <summary>Tracks how much of an allowance is used. It reads the clock only if the allowance is timed.</summary>
internal sealed class Meter(Allowance allowance, TimeProvider clock, CancellationToken stop)
{
    private readonly long started = allowance.IsTimed ? clock.GetTimestamp() : 0;
    private long work;
    private bool isClosed;

    public CancellationToken Stop => stop;

    public bool IsTimed => allowance.IsTimed;

    /// <summary>From 0 at the start to 1 or more at the end.</summary>
    public double Fraction => SecondsUsed / allowance.Seconds;

    public double SecondsLeft => Math.Max(0, allowance.Seconds - SecondsUsed);

    public bool IsSpent => isClosed || stop.IsCancellationRequested || SecondsLeft == 0;

    public double SecondsUsed =>
        allowance.IsTimed ? clock.GetElapsedTime(started).TotalSeconds : work / Allowance.WorkPerSecond;

    public void Spend(long units) => work += units;

    public void SpendAll() => isClosed = true;
}
