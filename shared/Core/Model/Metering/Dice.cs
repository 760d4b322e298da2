namespace Lineweave.Core.Model.Metering;

/// <summary>SplitMix64. Unlike <see cref="Random"/>, it gives the same numbers on every runtime.</summary>
internal sealed class Dice(ulong seed)
{
    /// <summary>The generator's step: 2^64 over the golden ratio.</summary>
    private const ulong Gamma = 0x9E3779B97F4A7C15;

    private const int HalfWord = 32;
    private const int QuantileCount = 4096;

    /// <summary>Quantiles are rounded, because the last digit of a logarithm differs between platforms.</summary>
    private const int QuantileDecimals = 5;

    private static readonly double[] ExponentialQuantiles = [.. Enumerable.Range(0, QuantileCount).Select(Quantile)];

    private ulong state = seed;

    /// <summary>A seed of its own for each subproblem of each round.</summary>
    public static ulong SeedFor(ulong seed, int round, int index)
    {
        var ofJob = new Dice(seed).Next();
        var place = ((ulong)round << HalfWord) + (ulong)index;
        return new Dice(ofJob + place).Next();
    }

    /// <summary>SplitMix64's finaliser: each bit of the result depends on every bit of the argument.</summary>
    public static ulong Scramble(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    public ulong Next()
    {
        state += Gamma;
        return Scramble(state);
    }

    /// <summary>From 0 up to, but not including, <paramref name="count"/>.</summary>
    public int Below(int count)
    {
        var fraction = Next() >> HalfWord;
        return (int)((fraction * (ulong)count) >> HalfWord);
    }

    /// <summary>True half of the time.</summary>
    public bool Flip() => Below(2) == 0;

    public List<T> Shuffled<T>(IEnumerable<T> items) => [.. items.OrderBy(_ => Next())];

    /// <summary>Exponentially distributed, with mean 1.</summary>
    public double Exponential() => ExponentialQuantiles[Below(QuantileCount)];

    private static double Quantile(int index)
    {
        var middle = (index + 0.5) / QuantileCount;
        return Math.Round(-Math.Log(middle), QuantileDecimals);
    }
}
