using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Lineweave.Core.Methods.Counting;

/// <summary>Sees a set of any width as words. Node <c>n</c> is bit <c>n % 64</c> of word <c>n / 64</c>.</summary>
internal static class NodeSet
{
    public const int NodesPerWord = 64;

    /// <summary>A wide set is a row of blocks, each a vector of so many words.</summary>
    public const int WordsPerBlock = 4;

    /// <summary>A wider set does not stay in registers, and its operators would copy it again and again.</summary>
    private const int MostWordsInRegisters = 16;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int WordCount<TSet>()
        where TSet : unmanaged, INodeSet<TSet> => Unsafe.SizeOf<TSet>() / sizeof(ulong);

    /// <summary>The index is not checked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Word<TSet>(in TSet set, int index)
        where TSet : unmanaged, INodeSet<TSet>
    {
        ref var firstWord = ref Unsafe.As<TSet, ulong>(ref Unsafe.AsRef(in set));
        return Unsafe.Add(ref firstWord, index);
    }

    /// <summary>The block that starts at a word, which is not checked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<ulong> Block<TSet>(in TSet set, int word)
        where TSet : unmanaged, INodeSet<TSet> =>
        Vector256.LoadUnsafe(ref Unsafe.As<TSet, ulong>(ref Unsafe.AsRef(in set)), (nuint)word);

    /// <summary>Writes the union of two sets, either of which may be the target.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Unite<TSet>(ref TSet target, in TSet a, in TSet b)
        where TSet : unmanaged, INodeSet<TSet>
    {
        if (Unsafe.SizeOf<TSet>() <= MostWordsInRegisters * sizeof(ulong))
        {
            target = a | b;
            return;
        }

        for (var word = 0; word < WordCount<TSet>(); word += WordsPerBlock)
        {
            var union = Block(in a, word) | Block(in b, word);
            union.StoreUnsafe(ref Unsafe.As<TSet, ulong>(ref target), (nuint)word);
        }
    }

    public static void Add<TSet>(ref TSet set, int node)
        where TSet : unmanaged, INodeSet<TSet>
    {
        var words = MemoryMarshal.Cast<TSet, ulong>(new Span<TSet>(ref set));
        words[node / NodesPerWord] |= 1UL << (node % NodesPerWord);
    }

    /// <summary>For each node, the set of just that node.</summary>
    public static TSet[] Singletons<TSet>(int nodeCount)
        where TSet : unmanaged, INodeSet<TSet>
    {
        var sets = new TSet[nodeCount];
        for (var node = 0; node < nodeCount; node++)
        {
            Add(ref sets[node], node);
        }

        return sets;
    }
}
