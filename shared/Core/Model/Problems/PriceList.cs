namespace Lineweave.Core.Model.Problems;

/// <summary>The prices that apply to a problem.</summary>
internal static class PriceList
{
    /// <summary>Proportions, in no currency, for a problem that is to be priced and states none.</summary>
    public static Prices Default { get; } =
        new(EndTerminal: 20, Oadm: 40, Transponder: 5, Regenerator: 8) { FiberKm = 0.1, RoadmDegree = 40 };

    public static Prices? Of(ProblemSpec problem) =>
        problem.Prices ?? (problem.Objective == Objective.Price ? Default : null);
}
