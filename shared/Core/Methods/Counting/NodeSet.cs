using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Lineweave.Core.Methods.Counting;

/// <summary>Sees a set of any width as words. Node <c>n</c> is bit <c>n % 64</c> of word <c>n / 64</c>.</summary>
internal static class NodeSet
{
    public const int NodesPerWord = 64;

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
