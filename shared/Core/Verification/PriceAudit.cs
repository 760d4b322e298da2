using Lineweave.Core.Model.Problems;

namespace Lineweave.Core.Verification;

/// <summary>Recounts a design's price, and holds its claims about the price against it.</summary>
internal static class PriceAudit
{
    /// <summary>Forgives rounding in sums of prices, as a share of the price.</summary>
    private const double Slack = 1e-6;

    /// <returns>The price, or null for a problem that has no prices.</returns>
    public static double? Check(Audit audit, LineAudit lines)
    {
        if (PriceList.Of(audit.Problem) is not { } prices)
        {
            return null;
        }

        var ofLines = lines.All.Sum(line => PriceOf(line, prices));
        var ofRoutes = audit.Routes.Sum(entry => PriceOf(entry.Route, prices));
        var price = ofLines + ofRoutes;
        if (audit.MinimisesPrice)
        {
            CheckClaims(audit, price);
        }

        return price;
    }

    private static double PriceOf(AuditedLine line, Prices prices)
    {
        var nodesPassed = Math.Max(0, line.System.Links.Count - 1);
        return (2 * prices.EndTerminal) + (nodesPassed * prices.Oadm) + (line.Km.Sum() * prices.FiberKm);
    }

    private static double PriceOf(Route route, Prices prices)
    {
        var ofBackup = route.Backup is { } backup ? PriceOfUnit(backup.Sections, prices) : 0;
        return Math.Max(0, route.Units) * (PriceOfUnit(route.Sections, prices) + ofBackup);
    }

    private static double PriceOfUnit(IReadOnlyList<Section> path, Prices prices)
    {
        var conversions = Math.Max(0, path.Count - 1);
        return (2 * prices.Transponder) + (conversions * prices.Regenerator);
    }

    private static void CheckClaims(Audit audit, double price)
    {
        var bound = audit.Design.PriceBound;
        if (bound is { } stated && !double.IsFinite(stated))
        {
            audit.Report("priceBound", "FALSE_BOUND", $"The price bound is {stated}; expected a finite number.");
        }
        else if (bound > price * (1 + Slack))
        {
            var message = $"The price bound {bound:#,0.######} is above the price {price:#,0.######}.";
            audit.Report("priceBound", "FALSE_BOUND", message);
        }
        else if (audit.Design.Optimal && bound is null)
        {
            audit.Report("optimal", "FALSE_BOUND", "The design is called optimal, but states no price bound.");
        }
        else if (audit.Design.Optimal && bound < price * (1 - Slack))
        {
            var gap = $"its price bound {bound:#,0.######} is below its price {price:#,0.######}";
            audit.Report("optimal", "FALSE_BOUND", $"The design is called optimal, but {gap}.");
        }
    }
}
