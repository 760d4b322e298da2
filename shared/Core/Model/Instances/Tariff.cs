namespace Lineweave.Core.Model.Instances;

/// <summary>The rule that says what a design's materials cost, as a sum over what a search decides.</summary>
internal sealed record Tariff(Prices Prices)
{
    /// <summary>An OADM takes the place of two end terminals. It may well be negative.</summary>
    public double OfJoin => Prices.Oadm - (2 * Prices.EndTerminal);

    /// <summary>Of a fibre pair that is a line system by itself.</summary>
    public double OfLighting(double km) => (2 * Prices.EndTerminal) + (Prices.FiberKm * km);

    /// <summary>Of units on paths that have so many sections in all, both counted once for each unit.</summary>
    public double OfTraffic(long paths, long sections) =>
        (2 * Prices.Transponder * paths) + (Prices.Regenerator * (sections - paths));
}
