using System.Runtime.Intrinsics;
using Lineweave.Core.Methods.Pools;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Methods.Counting;

/// <summary>Makes an <see cref="InducedCost{TSet}"/> with the narrowest sets that hold the network's nodes.</summary>
internal static class InducedCost
{
    /// <summary>The model for all requests, when the fibres never fill.</summary>
    public static ICostModel For(Instance instance, JoinEditor editor)
    {
        if (PathPools.Suit(instance))
        {
            var pooled = new PooledCost(PathPools.Of(instance), editor);
            var plain = instance.Unconstrained;
            return plain.Requests.Length == 0 ? pooled : new CombinedCost(For(plain, editor), pooled);
        }

        if (IsOnlyGuide(instance))
        {
            return For(instance.Relaxed, editor);
        }

        var withoutRoutes = WithoutRoutes(instance, editor);
        return GivenRouteCost.AddTo(withoutRoutes, instance, editor);
    }

    /// <summary>
    /// Whether the model ignores the requests' constraints, as there are too many for pools. Lines that serve the
    /// shortest ways well also serve the ways beside them.
    /// </summary>
    public static bool IsOnlyGuide(Instance instance) => instance.HasConstraints && !PathPools.Suit(instance);

    private static ICostModel WithoutRoutes(Instance instance, JoinEditor editor) =>
        instance.Network.NodeCount switch
        {
            <= 64 => new InducedCost<Bits64>(instance, editor),
            <= 128 => new InducedCost<Bits128>(instance, editor),
            <= 256 => new InducedCost<Bits256>(instance, editor),
            _ when Vector512.IsHardwareAccelerated => Wide<Bits512>(instance, editor),
            _ => Wide<Twice<Bits256>>(instance, editor),
        };

    /// <summary>Builds wider sets from a set of 512 nodes.</summary>
    private static ICostModel Wide<T512>(Instance instance, JoinEditor editor)
        where T512 : unmanaged, INodeSet<T512> =>
        instance.Network.NodeCount switch
        {
            <= 512 => new InducedCost<T512>(instance, editor),
            <= 1024 => new InducedCost<Twice<T512>>(instance, editor),
            <= 2048 => new InducedCost<Twice<Twice<T512>>>(instance, editor),
            <= 4096 => new InducedCost<Twice<Twice<Twice<T512>>>>(instance, editor),
            _ => new InducedCost<Twice<Twice<Twice<Twice<T512>>>>>(instance, editor),
        };
}
