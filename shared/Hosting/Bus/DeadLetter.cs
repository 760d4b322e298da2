namespace Lineweave.Hosting.Bus;

/// <summary>A subproblem that the broker has given up, because three workers died with it.</summary>
public static class DeadLetter
{
    /// <summary>The failure of the result that stands for it.</summary>
    public const string Failure = "Every worker that took it died.";
}
