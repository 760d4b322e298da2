using Lineweave.Core.Model.Graphs;

namespace Lineweave.Core.Methods.Search;

/// <summary>How a <see cref="Breeder"/> spends its moves. The figures were found by trial.</summary>
/// <param name="FounderCooling">A founder's temperatures, as shares of the cost per node.</param>
/// <param name="FounderLength">A founder's sweeps, over the square root of all the sweeps that the budget holds.</param>
/// <param name="TooFewFromScratch">With only so many sweeps, a founder is melted from the best design.</param>
/// <param name="EnoughFromScratch">With so many sweeps, it always begins with no joins.</param>
/// <param name="SweepsPerChild">How long a child's seam is mended.</param>
/// <param name="SkipsKnownLosses">Whether a count costs enough for <see cref="RecentLosses"/> to pay.</param>
internal sealed record Recipe(
    Cooling FounderCooling,
    double FounderLength,
    int TooFewFromScratch,
    int EnoughFromScratch,
    int SweepsPerChild,
    bool SkipsKnownLosses
)
{
    private const int FewestNodesOfLarge = 192;

    /// <summary>No founder gets every region of a large network right, so many rough designs to cross beat a few polished ones.</summary>
    public static Recipe For(Network network) =>
        network.NodeCount < FewestNodesOfLarge
            ? new(
                Cooling.From(Math.Min(60.0 / network.NodeCount, 0.6), by: 35),
                FounderLength: 1.1,
                TooFewFromScratch: 20,
                EnoughFromScratch: 50,
                SweepsPerChild: 12,
                SkipsKnownLosses: false
            )
            : new(
                Cooling.From(0.6, by: 15),
                FounderLength: 0.7,
                TooFewFromScratch: 10,
                EnoughFromScratch: 25,
                SweepsPerChild: 6,
                SkipsKnownLosses: true
            );

    public int SweepsPerFounder(double sweepsInBudget) =>
        (int)Math.Clamp(FounderLength * Math.Sqrt(sweepsInBudget), TooFewFromScratch, 5_000);
}
