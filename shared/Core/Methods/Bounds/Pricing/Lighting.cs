using Lineweave.Core.Model.Graphs;

namespace Lineweave.Core.Methods.Bounds.Pricing;

/// <summary>
/// The fibres' side of the relaxation: the cheapest pairs to light, after what the traffic pays them, that hold a
/// large enough forest. Forests form a matroid, so Kruskal's greedy choice is exact.
/// </summary>
internal sealed class Lighting(PriceModel model)
{
    public int[] NewPairs { get; } = new int[model.Network.LinkCount];

    /// <param name="ofPair">The price of a new pair on each link, less its rewards.</param>
    /// <param name="forLighting">What a link earns once, if it has any pair.</param>
    public double Choose(double[] ofPair, double[] forLighting)
    {
        var price = 0.0;
        var extra = new double[NewPairs.Length];
        foreach (var link in model.UsableLinks)
        {
            var least = model.LeastNewPairs[link];
            var isLitAnyway = least + model.InstalledPairs[link] > 0;
            var fewestIfLit = isLitAnyway ? least : 1;
            NewPairs[link] = ofPair[link] < 0 ? model.MostNewPairs(link) : fewestIfLit;
            var ifLit = (NewPairs[link] * ofPair[link]) - forLighting[link];
            price += isLitAnyway ? ifLit : 0;
            extra[link] = isLitAnyway ? 0 : ifLit;
        }

        var network = model.Network;
        var parts = new DisjointSets(network.NodeCount);
        var forestLinks = 0;
        foreach (var link in model.UsableLinks.OrderBy(link => extra[link]))
        {
            var end = End.First(link);
            var connects = parts.Unite(network.NodeAt(end), network.FarNode(end));
            var isNeeded = connects && forestLinks < model.ForestLinks;
            forestLinks += connects ? 1 : 0;
            if (isNeeded || extra[link] <= 0)
            {
                price += extra[link];
            }
            else
            {
                NewPairs[link] = 0;
            }
        }

        return price;
    }
}
