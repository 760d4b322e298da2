namespace Lineweave.Core.Methods.Search;

/// <summary>A temperature that falls geometrically from hot to cold, and starts again so many times.</summary>
internal readonly record struct Cooling(double Hot, double Cold, int Cycles = 1)
{
    public static Cooling From(double hot, double by) => new(hot, hot / by);

    public Cooling Times(double scale) => this with { Hot = Hot * scale, Cold = Cold * scale };

    /// <summary>Rounded, because the last digit of a power differs between platforms.</summary>
    public double At(double fraction) => (float)(Hot * Math.Pow(Cold / Hot, Math.Min(fraction, 0.9999) * Cycles % 1));
}
