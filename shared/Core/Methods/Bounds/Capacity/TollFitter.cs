using System.Runtime.CompilerServices;

namespace Lineweave.Core.Methods.Bounds.Capacity;

/// <summary>Looks for tolls under which a line earns no more than a goal, by Polyak's subgradient steps.</summary>
internal sealed class TollFitter(Appraiser appraiser, int mostStops)
{
    private const int MostSteps = 25;

    /// <summary>Each direction keeps this share of the one before, which damps zigzags.</summary>
    private const double Momentum = 0.5;

    /// <summary>A step aims this far past the goal, or it would only ever draw near.</summary>
    private const double Overshoot = 2 * Prices.Scale;

    // Step k moves the tolls by at most StrideScale / (StrideDelay + k).
    private const double StrideScale = 1.25 * Prices.Scale;
    private const double StrideDelay = 2.5;

    private readonly long[] trialTolls = new long[mostStops];
    private readonly double[] direction = new double[mostStops];

    /// <summary>Leaves the best tolls that it finds in place, and returns the earnings under them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Lower(LineShape line, Span<long> tolls, long earnings, long goal)
    {
        var trial = trialTolls.AsSpan(0, tolls.Length);
        tolls.CopyTo(trial);
        direction.AsSpan(0, tolls.Length).Clear();
        var least = earnings;
        for (var step = 0; step < MostSteps; step++)
        {
            var trialEarnings = appraiser.Earnings(line, trial);
            if (trialEarnings < least)
            {
                least = trialEarnings;
                trial.CopyTo(tolls);
            }

            var squaredNorm = least > goal ? Aim(trial) : 0;
            if (squaredNorm == 0)
            {
                break;
            }

            var toGoal = (trialEarnings - goal + Overshoot) / squaredNorm;
            var longest = StrideScale / (StrideDelay + step) / Math.Sqrt(squaredNorm);
            var stride = Math.Min(toGoal, longest);
            for (var position = 0; position < trial.Length; position++)
            {
                trial[position] = Prices.Moved(trial[position], stride * direction[position], Prices.Scale);
            }
        }

        return least;
    }

    /// <summary>Turns the direction towards the overfull links, and returns its squared length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Aim(ReadOnlySpan<long> tolls)
    {
        var squaredNorm = 0.0;
        for (var position = 0; position < tolls.Length; position++)
        {
            var excess = appraiser.ExcessOn(position);
            var slope = tolls[position] > 0 ? excess : Math.Max(0, excess);
            direction[position] = (Momentum * direction[position]) + slope;
            squaredNorm += direction[position] * direction[position];
        }

        return squaredNorm;
    }
}
