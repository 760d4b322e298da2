namespace Lineweave.Core.Model.Metering;

/// <summary>SplitMix64. Unlike <see cref="Random"/>, it gives the same numbers on every runtime.</summary>
internal sealed class Dice(ulong seed)
{
    private const int QuantileCount = 4096;

    // Rounded, because the last digit of a logarithm differs between platforms.
    private static readonly double[] ExponentialQuantiles =
    [
        .. Enumerable.Range(0, QuantileCount).Select(i => Math.Round(-Math.Log((i + 0.5) / QuantileCount), 5)),
    ];

    private ulong state = seed;

    /// <summary>A seed of its own for each subproblem of each round.</summary>
    public static ulong SeedFor(ulong seed, int round, int index) =>
        new Dice(new Dice(seed).Next() + ((ulong)round << 32) + (ulong)index).Next();

    /// <summary>Makes every bit of the result depend on every bit of <paramref name="z"/>.</summary>
    public static ulong Scramble(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    public ulong Next() => Scramble(state += 0x9E3779B97F4A7C15);

    /// <summary>From 0 up to, but not including, <paramref name="count"/>.</summary>
    public int Below(int count) => (int)(((Next() >> 32) * (ulong)count) >> 32);

    /// <summary>Exponentially distributed, with mean 1.</summary>
    public double Exponential() => ExponentialQuantiles[Below(QuantileCount)];
}
