namespace Lineweave.Formats.Maps;

/// <summary>Holds a stated length against the drawing. It catches a wrong unit, and allows a rough sketch.</summary>
internal static class Slack
{
    /// <summary>Fibre is never shorter than its route, but a drawing may be a little too long.</summary>
    private const double LeastRatio = 0.8;

    /// <summary>A straight line may stand for a road that goes round a bay.</summary>
    private const double MostRatio = 10;

    /// <summary>Within a town, positions are often too rough for a ratio to mean anything.</summary>
    private const double RoughKm = 1;

    public static bool Allows(double statedKm, double drawnKm) =>
        statedKm >= LeastRatio * (drawnKm - RoughKm) && statedKm <= MostRatio * (drawnKm + RoughKm);
}
