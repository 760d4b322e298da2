using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Routing.Capacity;

/// <summary>
/// Lagrange multipliers of the capacity limit: what a unit should pay, in sections, to use each link. They rise on links
/// that the cheapest routes overfill, and fall elsewhere.
/// </summary>
internal sealed class Tolls(Instance instance)
{
    /// <summary>A route dearer than this is not worth pressing for: its units are taken to be blocked.</summary>
    public const int MostPrice = 60;

    private readonly long[] load = new long[instance.Network.LinkCount];

    public double[] ByLink { get; } = new double[instance.Network.LinkCount];

    /// <summary>Tolls on a binary grid add up without rounding, so equal prices compare as equal.</summary>
    public static double OnGrid(double toll) => Math.Round(Math.Max(0, toll) * (1 << 20)) / (1 << 20);

    /// <summary>One subgradient step. The routes must be those priced by these tolls.</summary>
    public void Adjust(PricedRoutes routes, double step)
    {
        Array.Clear(load);
        routes.Forget();
        foreach (
            var request in instance
                .BySource.Select(i => instance.Requests[i])
                .Where(request => request.Route is not null || routes.PriceOf(request) < MostPrice)
        )
        {
            foreach (var end in routes.PathOf(request))
            {
                load[End.Link(end)] += request.Units;
            }
        }

        for (var link = 0; link < load.Length; link++)
        {
            var excess = Math.Min(1, ((double)load[link] / instance.Capacity) - 1);
            ByLink[link] = OnGrid(Math.Min(MostPrice, ByLink[link] + (step * excess)));
        }

        routes.Forget();
    }
}
