using Lineweave.Core.Verification;

namespace Lineweave.Core;

/// <summary>What a design really costs, and every rule that it breaks.</summary>
public sealed record Verdict(long Cost, long UnservedUnits, IReadOnlyList<Fault> Violations)
{
    /// <summary>The units that it carries without the backup that they asked for.</summary>
    public long UnprotectedUnits { get; init; }

    /// <summary>The price of its materials. Set when the problem has prices, or minimises the price.</summary>
    public double? Price { get; init; }
}

/// <summary>
/// Checks and prices any design. It works on names, from the rules alone, and shares no code with the solvers.
/// </summary>
public static class Verifier
{
    /// <summary>Recounts the design. It is valid when the verdict has no violations.</summary>
    public static Verdict Verify(Problem problem, Design design)
    {
        var audit = new Audit(problem.Spec, design);
        LiveAudit.Check(audit);
        var lines = new LineAudit(audit);
        var routes = new RouteAudit(audit, lines);
        foreach (var line in lines.All)
        {
            WavelengthAudit.Check(audit, line);
        }

        var backups = new BackupAudit(audit);
        LengthAudit.Check(audit);
        CheckClaims(audit, routes.Cost);
        var price = PriceAudit.Check(audit, lines);

        var cost = long.CreateSaturating(routes.Cost);
        var unservedUnits = long.CreateSaturating(routes.UnservedUnits);
        return new Verdict(cost, unservedUnits, audit.Violations)
        {
            UnprotectedUnits = long.CreateSaturating(backups.UnprotectedUnits),
            Price = price,
        };
    }

    /// <summary>Holds what the design says of its cost, bound and optimality against the recounted cost.</summary>
    private static void CheckClaims(Audit audit, Int128 cost)
    {
        var design = audit.Design;
        if (design.Cost != cost)
        {
            audit.Report(
                "cost",
                "WRONG_COST",
                $"The design states cost {design.Cost:N0}, but its routes cost {cost:N0}."
            );
        }

        if (design.LowerBound > cost)
        {
            audit.Report(
                "lowerBound",
                "FALSE_BOUND",
                $"The lower bound {design.LowerBound:N0} is above the cost {cost:N0}."
            );
        }
        else if (design.Optimal && !audit.MinimisesPrice && design.LowerBound != cost)
        {
            audit.Report(
                "optimal",
                "FALSE_BOUND",
                $"The design is called optimal, but its bound {design.LowerBound:N0} is below its cost {cost:N0}."
            );
        }
    }
}
