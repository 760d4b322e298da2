using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Routing.Capacity;

/// <summary>
/// Lagrange multipliers of the capacity limit: what a unit should pay, in sections, to use each link. They rise on
/// links that the cheapest routes overfill, and fall elsewhere.
/// </summary>
internal sealed class Tolls(Instance instance)
{
    /// <summary>A route dearer than this is not worth pressing for: its units are taken to be blocked.</summary>
    public const int MostPrice = 60;

    /// <summary>Tolls are multiples of one over this.</summary>
    private const int GridSteps = 1 << 20;

    /// <summary>A link counts as at most twice full, so that no toll leaps.</summary>
    private const double MostExcess = 1;

    private readonly long[] load = new long[instance.Network.LinkCount];

    public double[] ByLink { get; } = None(instance);

    public static double[] None(Instance instance) => new double[instance.Network.LinkCount];

    /// <summary>Tolls on a binary grid add up without rounding, so equal prices compare as equal.</summary>
    public static double OnGrid(double toll) => Math.Round(Math.Max(0, toll) * GridSteps) / GridSteps;

    /// <summary>One subgradient step. The routes must be those priced by these tolls.</summary>
    public void Adjust(Router routes, double step)
    {
        routes.Forget();
        MeasureLoad(routes);
        for (var link = 0; link < load.Length; link++)
        {
            var fullness = (double)(load[link] + instance.LiveLoadOn(link)) / instance.Capacity;
            var excess = Math.Min(MostExcess, fullness - 1);
            ByLink[link] = OnGrid(Math.Min(MostPrice, ByLink[link] + (step * excess)));
        }

        routes.Forget();
    }

    private void MeasureLoad(Router routes)
    {
        Array.Clear(load);
        foreach (var index in instance.BySource)
        {
            var request = instance.Requests[index];
            var priceLimit = request.Route is null ? MostPrice : double.PositiveInfinity;
            foreach (var end in routes.Route(index, priceLimit).Flow?.Ends ?? [])
            {
                load[End.Link(end)] += request.Units;
            }
        }
    }
}
