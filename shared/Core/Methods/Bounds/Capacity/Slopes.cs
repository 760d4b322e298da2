using System.Runtime.CompilerServices;

namespace Lineweave.Core.Methods.Bounds.Capacity;

/// <summary>Adam's rule (Kingma and Ba): each price follows its mean slope, over the slope's usual size.</summary>
internal sealed class Slopes(int count)
{
    // The weight of the newest slope in each running mean.
    private const double WeightInMean = 0.1;
    private const double WeightInMeanSquare = 0.01;

    /// <summary>Keeps a price whose slope has always been 0 where it is.</summary>
    private const double LeastSize = 1e-9;

    private readonly double[] mean = new double[count];
    private readonly double[] meanSquare = new double[count];

    /// <summary>To be filled before each climb.</summary>
    public double[] Now { get; } = new double[count];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Climb(long[] prices, double stride, long most)
    {
        for (var i = 0; i < prices.Length; i++)
        {
            mean[i] += WeightInMean * (Now[i] - mean[i]);
            meanSquare[i] += WeightInMeanSquare * ((Now[i] * Now[i]) - meanSquare[i]);
            var size = Math.Sqrt(meanSquare[i]) + LeastSize;
            prices[i] = Prices.Moved(prices[i], stride * mean[i] / size, most);
        }
    }
}
