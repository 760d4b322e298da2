using Lineweave.Core.Model.Graphs;

namespace Lineweave.Core.Methods.Search;

/// <summary>How a <see cref="Breeder"/> spends its moves. The figures were found by trial.</summary>
/// <remarks>
/// A sweep tries each link end in focus about once. Temperatures are shares of the design's cost per node.
/// </remarks>
internal sealed record Recipe
{
    /// <summary>From this size on, a network gets <see cref="ForLarge"/>.</summary>
    private const int FewestNodesOfLarge = 192;

    /// <summary>No founder starts hotter.</summary>
    private const double MostFounderHeat = 0.6;

    /// <summary>A small network's founders start at this over the node count, if that is cooler.</summary>
    private const double FounderHeatTimesNodes = 60;

    /// <summary>However large the budget, a founder gets no more sweeps. The rest goes to further designs.</summary>
    private const int MostSweepsPerFounder = 5_000;

    /// <summary>A founder's temperatures.</summary>
    public required Cooling FounderCooling { get; init; }

    /// <summary>A founder's sweeps, over the square root of all the sweeps that the budget holds.</summary>
    public required double FounderLength { get; init; }

    /// <summary>Founders differ in length: each has its sweeps halved up to so many times, at random.</summary>
    public int MostFounderHalvings { get; } = 2;

    /// <summary>With only so many sweeps, a founder is melted from the best design.</summary>
    public required int TooFewFromScratch { get; init; }

    /// <summary>With so many sweeps, a founder always begins with no joins.</summary>
    public required int EnoughFromScratch { get; init; }

    /// <summary>The sweeps at full heat that take a founder away from its start before it cools.</summary>
    public int MeltingSweeps { get; } = 3;

    /// <summary>Nothing is melted once this share of the allowance is used, which leaves time to cool.</summary>
    public double MeltingEndsAt { get; } = 0.5;

    /// <summary>A child takes the node at the centre of its graft from the donor, and up to so many more.</summary>
    public int MostNodesGraftedAround { get; } = 80;

    /// <summary>The nodes at which a child is mended, for each one grafted. The seam lies round the graft.</summary>
    public double NodesMendedPerGrafted { get; } = 1.5;

    /// <summary>Further nodes at which a child is mended, so that a tiny graft has room too.</summary>
    public int ExtraNodesMended { get; } = 8;

    /// <summary>How long a child's seam is mended.</summary>
    public required int SweepsPerChild { get; init; }

    /// <summary>A child's usual first temperature.</summary>
    public double ChildHeat { get; } = 0.03;

    /// <summary>A child starts up to so many steps hotter or cooler than usual, at random.</summary>
    public int MostChildHeatSteps { get; } = 4;

    /// <summary>The factor by which each of those steps changes the temperature.</summary>
    public double ChildHeatStep { get; } = 1.25;

    /// <summary>A child's first temperature over its last.</summary>
    public double ChildCoolsBy { get; } = 8;

    /// <summary>Whether a count costs enough for <see cref="RecentLosses"/> to pay.</summary>
    public required bool SkipsKnownLosses { get; init; }

    public static bool IsLarge(Network network) => network.NodeCount >= FewestNodesOfLarge;

    public static Recipe For(Network network) => IsLarge(network) ? ForLarge() : ForSmall(network.NodeCount);

    public int SweepsPerFounder(double sweepsInBudget)
    {
        var sweeps = FounderLength * Math.Sqrt(sweepsInBudget);
        return (int)Math.Clamp(sweeps, TooFewFromScratch, MostSweepsPerFounder);
    }

    private static Recipe ForSmall(int nodeCount)
    {
        var heat = Math.Min(FounderHeatTimesNodes / nodeCount, MostFounderHeat);
        return new Recipe
        {
            FounderCooling = Cooling.From(heat, by: 35),
            FounderLength = 1.1,
            TooFewFromScratch = 20,
            EnoughFromScratch = 50,
            SweepsPerChild = 12,
            SkipsKnownLosses = false,
        };
    }

    /// <summary>
    /// No founder gets every region of a large network right, so many rough designs to cross beat a few polished ones.
    /// </summary>
    private static Recipe ForLarge() =>
        new()
        {
            FounderCooling = Cooling.From(MostFounderHeat, by: 15),
            FounderLength = 0.7,
            TooFewFromScratch = 10,
            EnoughFromScratch = 25,
            SweepsPerChild = 6,
            SkipsKnownLosses = true,
        };
}
