using Lineweave.Core.Verification;

namespace Lineweave.Core;

/// <summary>What can fail at one stroke.</summary>
public enum FailureKind
{
    /// <summary>A link is cut, with every line system on it.</summary>
    Link,

    /// <summary>Every link of a risk group is cut.</summary>
    RiskGroup,

    /// <summary>A node goes dark, also for light that only passes through it.</summary>
    Site,
}

/// <summary>What the failure of one link, risk group or site does to a design. No unit is counted twice.</summary>
public sealed record FailureImpact(FailureKind Kind, string Id)
{
    /// <summary>Units that lose their working path and have no backup left, though both of their ends stand.</summary>
    public long DroppedUnits { get; init; }

    /// <summary>Units that lose their working path and go on over their backup.</summary>
    public long SwitchedUnits { get; init; }

    /// <summary>Units that start or end at the failed site. They are lost too, but no design could save them.</summary>
    public long TerminatingUnits { get; init; }
}

/// <summary>Fails each link, risk group and site of a design in turn. Nothing is rerouted but to its backup.</summary>
public static class FailureAnalysis
{
    /// <summary>
    /// Every single failure, worst first: by the units dropped, then switched, then terminating. Ties are links, risk
    /// groups and sites, each in the problem's order. The design must have passed <see cref="Verifier"/>.
    /// </summary>
    public static IReadOnlyList<FailureImpact> Of(ProblemSpec problem, Design design)
    {
        var tally = new FailureTally(problem);
        foreach (var route in design.Routes)
        {
            tally.Add(route);
        }

        var worstFirst = tally
            .Impacts.OrderByDescending(impact => impact.DroppedUnits)
            .ThenByDescending(impact => impact.SwitchedUnits)
            .ThenByDescending(impact => impact.TerminatingUnits);
        return [.. worstFirst];
    }
}
