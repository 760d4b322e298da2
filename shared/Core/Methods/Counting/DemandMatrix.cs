using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Methods.Counting;

/// <summary>The units between each pair of nodes, for the requests without a route, packed so that a set of nodes can be weighed.</summary>
internal sealed class DemandMatrix<TSet>
    where TSet : unmanaged, INodeSet<TSet>
{
    private static readonly ConditionalWeakTable<Instance, DemandMatrix<TSet>> Known = [];

    private readonly TSet[] partners;
    private readonly int[] unitsFrom;
    private readonly long[] units;

    private DemandMatrix(Instance instance)
    {
        var pairs = instance
            .Requests.Where(request => request.Route is null)
            .AggregateBy(request => new Turn(request.Source, request.Target), 0L, (sum, request) => sum + request.Units)
            .OrderBy(pair => pair.Key)
            .ToList();
        units = [.. pairs.Select(pair => pair.Value)];
        Units = units.Sum();
        partners = new TSet[instance.Network.NodeCount];
        unitsFrom = new int[partners.Length * Words];
        var words = MemoryMarshal.Cast<TSet, ulong>(partners.AsSpan());
        for (var i = pairs.Count - 1; i >= 0; i--)
        {
            var word = (pairs[i].Key.A * Words) + (pairs[i].Key.B / 64);
            words[word] |= 1UL << pairs[i].Key.B;
            unitsFrom[word] = i;
        }
    }

    public long Units { get; }

    private static int Words => Unsafe.SizeOf<TSet>() / sizeof(ulong);

    /// <summary>Every slice of a job shares one.</summary>
    public static DemandMatrix<TSet> Of(Instance instance) => Known.GetValue(instance, instance => new(instance));

    /// <summary>For each node, the set of just that node.</summary>
    public static TSet[] Singletons(int nodeCount)
    {
        var sets = new TSet[nodeCount];
        for (var node = 0; node < nodeCount; node++)
        {
            MemoryMarshal.Cast<TSet, ulong>(sets.AsSpan(node, 1))[node / 64] = 1UL << node;
        }

        return sets;
    }

    /// <summary>For each node, the later nodes that it has traffic with.</summary>
    public TSet[] Partners => partners;

    /// <summary>The node's units to partners that only the first set has, less those to partners that only the second has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Loss(int node, in TSet before, in TSet after)
    {
        var loss = 0L;
        if (Words > 1 && ((before ^ after) & partners[node]).IsEmpty)
        {
            return loss;
        }

        for (var w = 0; w < Words; w++)
        {
            var (wanted, had) = (Word(in partners[node], w), Word(in before, w));
            for (var differing = (had ^ Word(in after, w)) & wanted; differing != 0; differing &= differing - 1)
            {
                var bit = differing & (0 - differing);
                var weight = units[unitsFrom[(node * Words) + w] + BitOperations.PopCount(wanted & (bit - 1))];
                var isGain = (long)((had & bit) - 1) >> 63;
                loss += (weight ^ isGain) - isGain;
            }
        }

        return loss;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Word(in TSet set, int index) =>
        Unsafe.Add(ref Unsafe.As<TSet, ulong>(ref Unsafe.AsRef(in set)), index);
}
