using System.Runtime.CompilerServices;

namespace Lineweave.Core.Routing.Paths;

/// <summary>Nodes by their <see cref="PathLength"/>, the shortest first.</summary>
/// <remarks>
/// <see cref="PriorityQueue{TElement, TPriority}"/> calls a comparer at each step until the runtime has compiled it a
/// second time, and a short run is over by then.
/// </remarks>
internal sealed class NodeHeap(int capacity)
{
    private const int Children = 4;

    private readonly Entry[] entries = new Entry[capacity];
    private int count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enqueue(int node, PathLength length)
    {
        var place = count;
        count++;
        while (place > 0)
        {
            var parent = (place - 1) / Children;
            if (!length.IsShorterThan(entries[parent].Length))
            {
                break;
            }

            entries[place] = entries[parent];
            place = parent;
        }

        entries[place] = new Entry(node, length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryDequeue(out int node, out PathLength length)
    {
        (node, length) = entries[0];
        if (count == 0)
        {
            return false;
        }

        count--;
        SinkFromTop(entries[count]);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SinkFromTop(Entry sinking)
    {
        var place = 0;
        for (var firstChild = 1; firstChild < count; firstChild = (place * Children) + 1)
        {
            var shortest = firstChild;
            var pastChildren = Math.Min(firstChild + Children, count);
            for (var child = firstChild + 1; child < pastChildren; child++)
            {
                if (entries[child].Length.IsShorterThan(entries[shortest].Length))
                {
                    shortest = child;
                }
            }

            if (!entries[shortest].Length.IsShorterThan(sinking.Length))
            {
                break;
            }

            entries[place] = entries[shortest];
            place = shortest;
        }

        entries[place] = sinking;
    }

    private readonly record struct Entry(int Node, PathLength Length);
}
