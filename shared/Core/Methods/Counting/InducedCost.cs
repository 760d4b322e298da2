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
            _ when Vector512.IsHardwareAccelerated => Wide<Bits512, Both<Bits512, Bits512>>(instance, editor),
            _ => Wide<Both<Bits256, Bits256>, Both<Both<Bits256, Bits256>, Both<Bits256, Bits256>>>(instance, editor),
        };

    /// <summary>Builds wider sets from those of 512 and 1,024 nodes. Every processor gets the same widths.</summary>
    private static ICostModel Wide<T512, T1024>(Instance instance, JoinEditor editor)
        where T512 : unmanaged, INodeSet<T512>
        where T1024 : unmanaged, INodeSet<T1024> =>
        instance.Network.NodeCount switch
        {
            <= 512 => new InducedCost<T512>(instance, editor),
            <= 768 => new InducedCost<Both<Both<Bits256, Bits256>, Bits256>>(instance, editor),
            <= 1024 => new InducedCost<T1024>(instance, editor),
            _ => Widest<T1024, Both<T1024, T1024>>(instance, editor),
        };

    private static ICostModel Widest<T1024, T2048>(Instance instance, JoinEditor editor)
        where T1024 : unmanaged, INodeSet<T1024>
        where T2048 : unmanaged, INodeSet<T2048> =>
        instance.Network.NodeCount switch
        {
            <= 2048 => new InducedCost<T2048>(instance, editor),
            <= 3072 => new InducedCost<Both<T2048, T1024>>(instance, editor),
            <= 4096 => new InducedCost<Both<T2048, T2048>>(instance, editor),
            _ => new InducedCost<Both<Both<T2048, T2048>, T1024>>(instance, editor),
        };
}
