using Google.OrTools.Sat;

namespace Lineweave.Core.Methods.Integer;

/// <summary>
/// A sum to minimise, in the whole steps that CP-SAT needs. No weight or variable is negative and weights are rounded
/// down, so a bound in steps holds for the true sum too.
/// </summary>
internal sealed class Goal
{
    /// <summary>Steps get no finer once the sum could have so many, which a double still counts one by one.</summary>
    private const double MostFineSteps = 1e15;

    /// <summary>The solver refuses a sum that could come near the end of 64 bits.</summary>
    private const double MostSteps = 1e18;

    /// <summary>So close to a whole number, relatively, a figure is that number with an error of rounding.</summary>
    private const double Rounding = 1e-13;

    /// <summary>Steps are a power of ten, so that prices and lengths in decimals are whole.</summary>
    private const int Base = 10;

    private readonly double stepsPerUnit = 1;
    private readonly double most;

    public Goal(IEnumerable<(IntVar Variable, double Weight)> weighted)
    {
        var terms = weighted.ToList();
        most = terms.Sum(term => term.Weight * term.Variable.Proto.Domain[^1]);
        while (most * stepsPerUnit > MostSteps)
        {
            stepsPerUnit /= Base;
        }

        while (!AreWhole() && Math.Max(1, most) * stepsPerUnit * Base <= MostFineSteps)
        {
            stepsPerUnit *= Base;
        }

        var weights = terms.Select(term => (long)Math.Floor(InSteps(term.Weight)));
        Steps = LinearExpr.WeightedSum(terms.Select(term => term.Variable), weights);

        bool AreWhole() => terms.TrueForAll(term => double.IsInteger(InSteps(term.Weight)));
    }

    public LinearExpr Steps { get; }

    /// <summary>Whatever is below a value has fewer steps than this.</summary>
    public long StepsToBeat(double value) => (long)Math.Ceiling(InSteps(Math.Min(value, most + 1)));

    public double ValueOf(long steps) => steps / stepsPerUnit;

    private double InSteps(double value)
    {
        var steps = value * stepsPerUnit;
        var nearest = Math.Round(steps);
        return Math.Abs(steps - nearest) <= Rounding * steps ? nearest : steps;
    }
}
