namespace Lineweave.Core.Methods.Bounds.Pricing;

/// <summary>The Lagrange multipliers of some constraints of one kind. None is ever negative.</summary>
internal sealed class Multipliers(int count, double scale)
{
    /// <summary>How much of the direction each new excess replaces. Averaging damps zigzags.</summary>
    private const double Freshness = 0.12;

    /// <summary>A direction this faint counts as none, before it decays into slow denormal numbers.</summary>
    private const double Faint = 1e-9;

    private readonly double[] direction = new double[count];

    public double[] Values { get; } = new double[count];

    /// <summary>By how much the relaxed solution breaks each constraint. A step clears it.</summary>
    public double[] Excess { get; } = new double[count];

    public void Step(double length)
    {
        var step = length * scale;
        for (var i = 0; i < direction.Length; i++)
        {
            // Slack in a constraint that is free already must not delay its price once it is broken.
            var isIdle = Values[i] == 0 && Excess[i] <= 0;
            if (isIdle)
            {
                direction[i] = 0;
                continue;
            }

            var averaged = direction[i] + (Freshness * (Excess[i] - direction[i]));
            direction[i] = Math.Abs(averaged) < Faint ? 0 : averaged;
            Values[i] = Math.Max(0, Values[i] + (step * direction[i]));
        }

        Array.Clear(Excess);
    }
}
