using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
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

    /// <summary>A mask has a bit for each of so many words, and two masks cover the widest set.</summary>
    private const int WordsPerMask = 64;

    private static readonly ConditionalWeakTable<Instance, DemandMatrix<TSet>> Known = [];

    private readonly TSet[] partners;

    /// <summary>The units of the pairs that have any, by lower node and then by higher.</summary>
    private readonly long[] unitsOfPair;

    /// <summary>For each word of each node's partners, the position of its first pair.</summary>
    private readonly int[] firstPairOfWord;

    private DemandMatrix(Instance instance)
    {
        partners = new TSet[instance.Network.NodeCount];
        var free = Array.FindAll(instance.Requests, request => request.Route is null);
        foreach (var request in free)
        {
            var (lower, higher) = EndsOf(request);
            NodeSet.Add(ref partners[lower], higher);
        }

        firstPairOfWord = new int[partners.Length * WordsPerSet];
        var pairCount = 0;
        for (var place = 0; place < firstPairOfWord.Length; place++)
        {
            firstPairOfWord[place] = pairCount;
            pairCount += BitOperations.PopCount(NodeSet.Word(in partners[place / WordsPerSet], place % WordsPerSet));
        }

        unitsOfPair = new long[pairCount];
        foreach (var request in free)
        {
            var (lower, higher) = EndsOf(request);
            var (word, bit) = Math.DivRem(higher, NodeSet.NodesPerWord);
            unitsOfPair[PositionOf(lower, word, NodeSet.Word(in partners[lower], word), 1UL << bit)] += request.Units;
            Units += request.Units;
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
        ref readonly var wanted = ref partners[node];
        var wordsLeft = WordsThatDiffer(node, in wanted, in before, in after, fromWord: 0);
        var loss = LossInWords(node, in wanted, in before, in after, fromWord: 0, wordsLeft);
        if (WordsPerSet > WordsPerMask)
        {
            wordsLeft = WordsThatDiffer(node, in wanted, in before, in after, WordsPerMask);
            loss += LossInWords(node, in wanted, in before, in after, WordsPerMask, wordsLeft);
        }

        return loss;
    }

    /// <summary>A mask of the words in which the sets differ on a partner. Most words do not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong WordsThatDiffer(int node, in TSet wanted, in TSet before, in TSet after, int fromWord)
    {
        if (WordsPerSet < NodeSet.WordsPerBlock)
        {
            return (1UL << WordsPerSet) - 1;
        }

        // A node's partners all come after it.
        var ownBlock = node / (NodeSet.NodesPerWord * NodeSet.WordsPerBlock);
        var firstWord = Math.Max(fromWord, ownBlock * NodeSet.WordsPerBlock);
        var endWord = Math.Min(WordsPerSet, fromWord + WordsPerMask);
        var mask = 0UL;
        for (var word = firstWord; word < endWord; word += NodeSet.WordsPerBlock)
        {
            var changed = NodeSet.Block(in before, word) ^ NodeSet.Block(in after, word);
            var isSame = Vector256.Equals(changed & NodeSet.Block(in wanted, word), Vector256<ulong>.Zero);
            mask |= (ulong)(~isSame).ExtractMostSignificantBits() << (word - fromWord);
        }

        return mask;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long LossInWords(int node, in TSet wanted, in TSet before, in TSet after, int fromWord, ulong mask)
    {
        var loss = 0L;
        for (; mask != 0; mask &= mask - 1)
        {
            var word = fromWord + BitOperations.TrailingZeroCount(mask);
            var partnersHere = NodeSet.Word(in wanted, word);
            var had = NodeSet.Word(in before, word);
            var differing = (had ^ NodeSet.Word(in after, word)) & partnersHere;
            while (differing != 0)
            {
                var lowestBit = differing & (0 - differing);
                var units = unitsOfPair[PositionOf(node, word, partnersHere, lowestBit)];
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

    private static (int Lower, int Higher) EndsOf(Request request) =>
        (Math.Min(request.Source, request.Target), Math.Max(request.Source, request.Target));

    /// <summary>Where the pair is kept that one bit of a word of the node's partners stands for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PositionOf(int node, int word, ulong partnersInWord, ulong bit)
    {
        var earlierPartners = BitOperations.PopCount(partnersInWord & (bit - 1));
        return firstPairOfWord[(node * WordsPerSet) + word] + earlierPartners;
    }
}
