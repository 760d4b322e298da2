namespace Lineweave.Core;

/// <summary>Units that are not carried. The reason is "no path", "reach", "signal", "latency" or "capacity".</summary>
public sealed record Unserved(string Demand, long Units, string Reason)
{
    /// <summary>What stands in the way, in words.</summary>
    public string Detail { get; init; } = "";

    /// <summary>Ids of the links that are too long, too noisy or full.</summary>
    public IReadOnlyList<string> Links { get; init; } = [];
}

/// <summary>
/// Units that are carried without the backup that they asked for. The reason is "bridge", "site", "risk group",
/// "reach", "signal", "latency", "given route", "live route" or "capacity".
/// </summary>
public sealed record Unprotected(string Demand, long Units, string Reason)
{
    /// <summary>What stands in the way, in words.</summary>
    public string Detail { get; init; } = "";

    /// <summary>Ids of the links in the way.</summary>
    public IReadOnlyList<string> Links { get; init; } = [];

    /// <summary>
    /// No design that carries the same units protects more. Only full fibres usually leave that open.
    /// </summary>
    public bool Proven { get; init; }
}
