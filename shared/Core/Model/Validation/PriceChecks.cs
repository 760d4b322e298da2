namespace Lineweave.Core.Model.Validation;

/// <summary>Checks the objective, and that the prices can serve it.</summary>
internal static class PriceChecks
{
    public static void Run(ProblemSpec spec, Faults faults)
    {
        if (!Enum.IsDefined(spec.Objective))
        {
            faults.Add("objective", "OUT_OF_RANGE", "The objective does not exist; expected sections or price.");
        }

        if (spec.Prices is not { } prices)
        {
            return;
        }

        Check("prices.endTerminal", prices.EndTerminal, faults);
        Check("prices.oadm", prices.Oadm, faults);
        Check("prices.transponder", prices.Transponder, faults);
        Check("prices.regenerator", prices.Regenerator, faults);
        Check("prices.fiberKm", prices.FiberKm, faults);
        Check("prices.roadmDegree", prices.RoadmDegree, faults);

        // A design has no ROADM, so that price steers nothing.
        var isAllFree = prices with { RoadmDegree = null } == new Prices();
        if (isAllFree && spec.Objective == Objective.Price)
        {
            faults.Add(
                "prices",
                "OUT_OF_RANGE",
                "The prices of a design's materials are all zero, so there is nothing to minimise. "
                    + "Give at least one, or leave the prices out for the default list."
            );
        }
    }

    /// <summary>What is wrong with a price, or null.</summary>
    public static string? FaultOf(double price) =>
        price is >= 0 and <= NumberChecks.Huge
            ? null
            : $"The price is {price}; expected a number from 0 to {NumberChecks.Huge:N0}.";

    private static void Check(string field, double? price, Faults faults)
    {
        if (price is { } stated && FaultOf(stated) is { } message)
        {
            faults.Add(field, "OUT_OF_RANGE", message);
        }
    }
}
