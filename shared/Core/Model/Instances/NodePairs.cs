using System.Runtime.CompilerServices;

namespace Lineweave.Core.Model.Instances;

/// <summary>Numbers the pairs of nodes that have requests between them, and adds up their units.</summary>
internal sealed class NodePairs
{
    /// <summary>Stands for every two nodes that have no request, and has no units.</summary>
    private const int None = 0;

    private readonly int nodeCount;
    private readonly int[] pairOf;

    public NodePairs(Instance instance)
    {
        nodeCount = instance.Network.NodeCount;
        pairOf = new int[nodeCount * nodeCount];
        List<long> units = [0];
        foreach (var request in instance.Requests)
        {
            var cell = (request.Source * nodeCount) + request.Target;
            if (pairOf[cell] == None)
            {
                pairOf[cell] = units.Count;
                pairOf[(request.Target * nodeCount) + request.Source] = units.Count;
                units.Add(0);
            }

            units[pairOf[cell]] += request.Units;
        }

        Units = [.. units];
    }

    /// <summary>For each pair, its units in both directions.</summary>
    public long[] Units { get; }

    /// <summary>For each node, the number of the pair that it makes with this one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> With(int node) => pairOf.AsSpan(node * nodeCount, nodeCount);
}
