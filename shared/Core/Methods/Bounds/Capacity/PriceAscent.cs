using System.Runtime.CompilerServices;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Methods.Bounds.Capacity;

/// <summary>Moves the prices towards the highest bound under which no candidate earns more than its rent.</summary>
/// <remarks>
/// An augmented Lagrangian: a candidate is built in proportion to its surplus, and prices rise on whatever is then in
/// short supply. Only the basic operations are used on real numbers, so every machine takes the same steps.
/// </remarks>
internal sealed class PriceAscent(Instance instance, Prices prices, Meter meter)
{
    private const int StepsPerRound = 60;

    // The softness is a surplus, as a share of all units, that changes a candidate's share by SharePerSoftness. It also
    // sets the stride.
    private const double FirstSoftness = 0.05;
    private const double LeastSoftness = 0.002;
    private const double SoftnessKeptPerRound = 0.93;
    private const double SharePerSoftness = 0.3;

    /// <summary>At first even a candidate with no surplus is built so much, which keeps the prices cautious.</summary>
    private const double FirstCaution = 0.3;
    private const double CautionKeptPerRound = 0.9;

    /// <summary>The stride shrinks by this share in the course of a round.</summary>
    private const double StrideLostInRound = 0.9;

    // Strides over that of a prize. A rent's is also multiplied by the units for each link.
    private const double TollStride = 2;
    private const double RentStride = 0.5;

    /// <summary>A candidate that is not built, and so many softnesses short of its rent, is seldom appraised.</summary>
    private const double SoftnessesToRest = 1.5;
    private const double MostShareAtRest = 0.01;
    private const int StepsPerRestingAppraisal = 8;

    // A candidate is dropped when it falls short of its rent by so many softnesses and this share of all units.
    private const double SoftnessesToDrop = 5;
    private const double ShareToDrop = 0.03;

    private const int WorkPerPrice = 10;

    private readonly Appraiser appraiser = new(instance, prices);
    private readonly Slopes prizeSlopes = new(prices.Prize.Length);
    private readonly Slopes linkSlopes = new(prices.LinkRent.Length);
    private readonly Slopes nodeSlopes = new(prices.NodeRent.Length);
    private readonly long worthOfUnits = prices.TotalUnits * Prices.Scale;
    private double softness = FirstSoftness;
    private double caution = FirstCaution;

    public List<Candidate> Candidates { get; } = [];

    public void RunRound()
    {
        for (var step = 0; step < StepsPerRound && !meter.IsSpent; step++)
        {
            var workBefore = appraiser.Work;
            Step(step);
            meter.Spend(appraiser.Work - workBefore + (WorkPerPrice * prices.Prize.Length));
        }

        foreach (var candidate in Candidates)
        {
            candidate.Share = (candidate.Share + BuiltShareOf(candidate)) / 2;
        }

        var leastSurplus = -worthOfUnits * ((SoftnessesToDrop * softness) + ShareToDrop);
        Candidates.RemoveAll(candidate => candidate.Surplus < leastSurplus);
        softness = Math.Max(LeastSoftness, softness * SoftnessKeptPerRound);
        caution *= CautionKeptPerRound;
    }

    private double SoftnessesOf(Candidate candidate) => candidate.Surplus / (softness * worthOfUnits);

    private double BuiltShareOf(Candidate candidate) =>
        Math.Max(0, candidate.Share + caution + (SharePerSoftness * SoftnessesOf(candidate)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step(int step)
    {
        var stride = Prices.Scale * softness * (1 - (StrideLostInRound * step / StepsPerRound));
        BeginWithNothingBuilt();
        foreach (var candidate in Candidates)
        {
            var isResting = SoftnessesOf(candidate) < -SoftnessesToRest && candidate.Share < MostShareAtRest;
            if (!isResting || step % StepsPerRestingAppraisal == 0)
            {
                Appraise(candidate, TollStride * stride);
                Build(candidate.Shape, BuiltShareOf(candidate));
            }
        }

        var rentStride = RentStride * stride * prices.TotalUnits / instance.Network.LinkCount;
        prizeSlopes.Climb(prices.Prize, stride, most: Prices.Scale);
        linkSlopes.Climb(prices.LinkRent, rentStride, most: worthOfUnits);
        nodeSlopes.Climb(prices.NodeRent, rentStride, most: worthOfUnits);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void BeginWithNothingBuilt()
    {
        for (var pair = 0; pair < prices.Units.Length; pair++)
        {
            prizeSlopes.Now[pair] = prices.Units[pair];
        }

        Array.Fill(linkSlopes.Now, -1);
        for (var node = 0; node < prices.NodeRent.Length; node++)
        {
            nodeSlopes.Now[node] = -instance.Network.MostTurnsAt(node);
        }
    }

    /// <summary>Finds a candidate's surplus, and moves its tolls on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Appraise(Candidate candidate, double tollStride)
    {
        var tolls = candidate.Tolls;
        candidate.Surplus = appraiser.Earnings(candidate.Shape, tolls) - prices.RentOf(candidate.Shape);
        var stridePerUnit = tollStride / instance.Capacity;
        for (var position = 0; position < tolls.Length; position++)
        {
            tolls[position] = Prices.Moved(tolls[position], stridePerUnit * appraiser.ExcessOn(position), Prices.Scale);
        }
    }

    /// <summary>Counts what a share of the line last appraised carries and takes up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Build(LineShape line, double share)
    {
        if (share == 0)
        {
            return;
        }

        foreach (var pair in appraiser.Riders)
        {
            prizeSlopes.Now[pair] -= share * prices.Units[pair];
        }

        foreach (var end in line.Ends)
        {
            linkSlopes.Now[End.Link(end)] += share;
        }

        foreach (var node in line.Nodes[1..^1])
        {
            nodeSlopes.Now[node] += share;
        }
    }
}
