using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Routing.Paths;

/// <summary>The rule that says how long a request's paths may be. Requests are best asked about by source.</summary>
internal sealed class LengthLimits(Instance instance)
{
    private const int NoSource = -1;

    private readonly Distances distances = new(instance.Network);
    private int source = NoSource;

    /// <summary>With the slack added, and infinite when there is no limit.</summary>
    public static double OfBackup(Request request) => Instance.WithSlack(request.MaxKm);

    /// <inheritdoc cref="OfBackup"/>
    public double OfWorking(Request request)
    {
        if (request.Route is not null || instance.Limits.MaxStretch is not { } stretch)
        {
            return OfBackup(request);
        }

        var stretchedKm = stretch * KmFrom(request.Source)[request.Target];
        return Math.Min(OfBackup(request), Instance.WithSlack(stretchedKm));
    }

    /// <summary>The shortest distances over the links that light can cross. They hold until the next call.</summary>
    public Distances KmFrom(int node)
    {
        if (source != node)
        {
            source = node;
            distances.Grow(node, instance.UsableKm);
        }

        return distances;
    }
}
