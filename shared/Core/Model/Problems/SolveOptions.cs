namespace Lineweave.Core;

/// <summary>How to design, and how hard to try.</summary>
public sealed record SolveOptions
{
    /// <summary>An algorithm that does not apply to the problem is refused with the reason.</summary>
    public Algorithm Algorithm { get; init; }

    /// <summary>A budget in time. Without it the budget is counted in work, and the design repeats exactly.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>A budget in work, as a multiple of the default. Not used with a time limit.</summary>
    public int Effort { get; init; } = 1;

    /// <summary>Starts the random choices.</summary>
    public ulong Seed { get; init; }

    /// <summary>Lets line systems, and with them routes, pass through a node more than once.</summary>
    public bool AllowRepeatedNodes { get; init; }
}
