namespace Lineweave.Core.Subproblems;

/// <summary>How long a subproblem may go on: in work, which repeats exactly, or under a time limit in time.</summary>
internal readonly record struct Allowance(double Seconds, bool IsTimed)
{
    /// <summary>Work is counted so that a unit takes a core roughly a nanosecond.</summary>
    public const double WorkPerSecond = 1e9;
}

/// <summary>Tracks how much of an allowance is used.</summary>
internal sealed class Meter(Allowance allowance, Workbench bench)
{
    private readonly long started = allowance.IsTimed ? bench.Clock.GetTimestamp() : 0;
    private long work;
    private bool isClosed;

    public CancellationToken Stop => bench.Stop;

    public bool IsTimed => allowance.IsTimed;

    /// <summary>From 0 at the start to 1 or more at the end.</summary>
    public double Fraction => SecondsUsed / allowance.Seconds;

    public double SecondsLeft => Math.Max(0, allowance.Seconds - SecondsUsed);

    public bool IsSpent => isClosed || bench.Stop.IsCancellationRequested || SecondsLeft == 0;

    public double SecondsUsed => allowance.IsTimed ? bench.Clock.GetElapsedTime(started).TotalSeconds : work / Allowance.WorkPerSecond;

    public void Spend(long units) => work += units;

    public void SpendAll() => isClosed = true;
}
