namespace Lineweave.Core.Methods.Relaxations;

/// <summary>How a <see cref="Relaxation"/> raises its bound. The figures were found by trial.</summary>
/// <remarks>
/// Temperatures are shares of the units for each link end. They and the steps' shares fall geometrically.
/// </remarks>
internal sealed record Ascent
{
    /// <summary>The last step replaces this much of the cost floor, over the number of steps.</summary>
    private const double LastShareTimesSteps = 1.2;

    private const int StepsInBranch = 30;

    /// <summary>For a branch that starts from the root's multipliers and not its parent's.</summary>
    private const int StepsInFarBranch = 100;

    /// <summary>A branch starts at so many times the last temperature.</summary>
    private const double HeatInBranch = 5;

    private const double FirstShareInBranch = 0.03;
    private const double LastShareInBranch = 0.01;

    /// <summary>
    /// A blend blurs the bound by about its temperature, so a smaller gap than this is met with a lower one.
    /// </summary>
    private const double FineGap = 0.01;

    public required double Hot { get; init; }

    public required double Cold { get; init; }

    /// <summary>
    /// How much of the cost floor the first step replaces. Much more than <see cref="Hot"/> makes it swing.
    /// </summary>
    public required double FirstShare { get; init; }

    public double LastShare { get; init; }

    /// <summary>How many there are, if the allowance lasts.</summary>
    public int Steps { get; init; }

    public Ascent Over(int steps) => this with { Steps = steps, LastShare = LastShareTimesSteps / steps };

    /// <summary>The short ascent that mends the multipliers after a decision.</summary>
    public Ascent InBranch(double gap, bool isFarFromParent)
    {
        var fineness = Math.Sqrt(Math.Clamp(gap / FineGap, float.Epsilon, 1));
        return new Ascent
        {
            Steps = isFarFromParent ? StepsInFarBranch : StepsInBranch,
            Hot = HeatInBranch * fineness * Cold,
            Cold = fineness * Cold,
            FirstShare = FirstShareInBranch,
            LastShare = LastShareInBranch,
        };
    }

    public double TemperatureAt(double progress) => Between(Hot, Cold, progress);

    public double ShareAt(double progress) => Between(FirstShare, LastShare, progress);

    private static double Between(double first, double last, double progress) =>
        first * Math.Pow(last / first, Math.Min(1, progress));
}
