namespace Lineweave.Core.Methods.Search;

/// <summary>A temperature that falls geometrically from hot to cold, and starts again so many times.</summary>
internal readonly record struct Cooling(double Hot, double Cold, int Cycles = 1)
{
    /// <summary>Just short of the end, where another cycle would begin hot.</summary>
    private const double LastFraction = 0.9999;

    /// <summary>One cycle, which ends <paramref name="by"/> times cooler than it starts.</summary>
    public static Cooling From(double hot, double by) => new(hot, hot / by);

    public Cooling Times(double scale) => this with { Hot = Hot * scale, Cold = Cold * scale };

    /// <summary>The temperature when a share of all the cycles has passed.</summary>
    public double At(double fraction)
    {
        var cyclesPassed = Math.Min(fraction, LastFraction) * Cycles;
        var shareOfCycle = cyclesPassed % 1;
        var temperature = Hot * Math.Pow(Cold / Hot, shareOfCycle);

        // Rounded, because the last digit of a power differs between platforms.
        return (float)temperature;
    }
}
