namespace Lineweave.Core.Model.Problems;

/// <summary>Ratios in decibels, to and from plain ones.</summary>
internal static class Decibels
{
    public static double ToRatio(double decibels) => Math.Pow(10, decibels / 10);

    /// <summary>The noise-to-signal ratio. Such ratios add up along a section.</summary>
    public static double NoiseOf(double snrDb) => ToRatio(-snrDb);

    public static double SnrOf(double noise) => -10 * Math.Log10(noise);
}
