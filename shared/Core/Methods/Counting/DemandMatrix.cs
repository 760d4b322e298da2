using System.Numerics;
using System.Runtime.CompilerServices;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Methods.Counting;

/// <summary>
/// The units between each pair of nodes, for the requests without a route, packed so that a set of nodes can be
/// weighed. A pair is kept once, under its lower node.
/// </summary>
internal sealed class DemandMatrix<TSet>
    where TSet : unmanaged, INodeSet<TSet>
{
    /// <summary>Shifting a long by this fills it with its sign: -1 if it is negative, and otherwise 0.</summary>
    private const int SignShift = 63;

    private static readonly ConditionalWeakTable<Instance, DemandMatrix<TSet>> Known = [];

    private readonly TSet[] partners;

    /// <summary>The units of the pairs that have any, by lower node and then by higher.</summary>
    private readonly long[] unitsOfPair;

    /// <summary>For each word of each node's partners, the position of its first pair.</summary>
    private readonly int[] firstPairOfWord;

    private DemandMatrix(Instance instance)
    {
        var pairs = instance
            .Requests.Where(request => request.Route is null)
            .AggregateBy(NodePair.Of, seed: 0L, (sum, request) => sum + request.Units)
            .OrderBy(pair => pair.Key.Lower)
            .ThenBy(pair => pair.Key.Higher)
            .ToList();
        unitsOfPair = [.. pairs.Select(pair => pair.Value)];
        Units = unitsOfPair.Sum();
        partners = new TSet[instance.Network.NodeCount];
        firstPairOfWord = new int[partners.Length * WordsPerSet];

        // Backwards, so that each word is left with its first pair.
        for (var position = pairs.Count - 1; position >= 0; position--)
        {
            var pair = pairs[position].Key;
            NodeSet.Add(ref partners[pair.Lower], pair.Higher);
            var word = pair.Higher / NodeSet.NodesPerWord;
            firstPairOfWord[(pair.Lower * WordsPerSet) + word] = position;
        }
    }

    public long Units { get; }

    /// <summary>For each node, the later nodes that it has traffic with.</summary>
    public TSet[] Partners => partners;

    private static int WordsPerSet
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => NodeSet.WordCount<TSet>();
    }

    /// <summary>Every slice of a job shares one.</summary>
    public static DemandMatrix<TSet> Of(Instance instance) => Known.GetValue(instance, instance => new(instance));

    /// <summary>
    /// The node's units to partners that only the first set has, less those to partners that only the second has.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Loss(int node, in TSet before, in TSet after)
    {
        // One test of the whole set saves a look at each word.
        if (WordsPerSet > 1 && ((before ^ after) & partners[node]).IsEmpty)
        {
            return 0;
        }

        var loss = 0L;
        for (var word = 0; word < WordsPerSet; word++)
        {
            var wanted = NodeSet.Word(in partners[node], word);
            var had = NodeSet.Word(in before, word);
            var has = NodeSet.Word(in after, word);
            var differing = (had ^ has) & wanted;
            while (differing != 0)
            {
                var lowestBit = differing & (0 - differing);
                var earlierPartners = BitOperations.PopCount(wanted & (lowestBit - 1));
                var units = unitsOfPair[firstPairOfWord[(node * WordsPerSet) + word] + earlierPartners];
                loss += NegatedIfZero(units, had & lowestBit);

                // Clears the lowest bit.
                differing &= differing - 1;
            }
        }

        return loss;
    }

    /// <summary>The units if the one bit is set, or else minus the units. A branch here is hard to predict.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long NegatedIfZero(long units, ulong bit)
    {
        var onesIfZero = (long)(bit - 1) >> SignShift;
        return (units ^ onesIfZero) - onesIfZero;
    }

    private readonly record struct NodePair(int Lower, int Higher)
    {
        public static NodePair Of(Request request) =>
            new(Math.Min(request.Source, request.Target), Math.Max(request.Source, request.Target));
    }
}
