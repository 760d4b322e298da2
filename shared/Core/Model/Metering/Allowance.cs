namespace Lineweave.Core.Model.Metering;

/// <summary>How long a subproblem may go on: in work, which repeats exactly, or under a time limit in time.</summary>
internal readonly record struct Allowance(double Seconds, bool IsTimed)
{
    /// <summary>Work is counted so that a unit takes a core roughly a nanosecond.</summary>
    public const double WorkPerSecond = 1e9;
}
