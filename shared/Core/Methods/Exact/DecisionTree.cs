using Lineweave.Core.Methods.Rings;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Methods.Exact;

/// <summary>Chooses the tree that suits an instance.</summary>
internal static class DecisionTree
{
    /// <summary>Except on a ring, a set of nodes must fit the bits of a <see cref="UInt128"/>.</summary>
    public const int MostNodes = 128;

    /// <summary>Up to here it fits a <see cref="ulong"/>, which is faster.</summary>
    private const int MostNodesInOneWord = 64;

    public static bool Exists(Instance instance) =>
        instance.Network.NodeCount <= MostNodes || Ring.Recognise(instance).Ring is not null;

    public static IDecisionTree For(Instance instance)
    {
        var ring = Ring.Recognise(instance).Ring;
        if (ring is not null)
        {
            return new RingTree(ring);
        }

        if (instance.Network.NodeCount <= MostNodesInOneWord)
        {
            return new LineTree<ulong>(instance);
        }

        return new LineTree<UInt128>(instance);
    }
}
