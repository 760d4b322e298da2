using System.Runtime.CompilerServices;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Methods.Counting;

/// <summary>For each node, the nodes one section away. A move renews only the lines that it touched.</summary>
internal sealed class NearSets<TSet>(Instance instance, DemandMatrix<TSet> demands, TSet[] tails)
    where TSet : unmanaged, INodeSet<TSet>
{
    private readonly Network network = instance.Network;
    private readonly TSet[] singletons = DemandMatrix<TSet>.Singletons(instance.Network.NodeCount);
    private readonly Journal seenFromEnd = new(instance.Network.EndCount);
    private readonly Journal near = new(instance.Network.NodeCount);

    public TSet[] ByNode => near.Sets;

    public bool HasChanged => near.HasChanged;

    /// <summary>Renews the sets along some lines, and returns how many more units are now further than one section.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Renew(ReadOnlySpan<LineWindows.Stop> stops, ReadOnlySpan<int> mates)
    {
        var sweep = new WindowSweep<TSet>(stops, singletons, tails);
        foreach (ref readonly var stop in stops)
        {
            var seen = sweep.UnionAround(in stop);
            seenFromEnd.Write(stop.End, in seen);
            if (mates[stop.End] != End.None)
            {
                seenFromEnd.Write(mates[stop.End], in seen);
            }
        }

        var loss = 0L;
        foreach (ref readonly var stop in stops)
        {
            TSet seen = default;
            foreach (var end in network.EndsAt(stop.Node))
            {
                seen |= seenFromEnd.Sets[end];
            }

            if (!(seen ^ near.Sets[stop.Node]).IsEmpty)
            {
                loss += demands.Loss(stop.Node, in near.Sets[stop.Node], in seen);
                near.Write(stop.Node, in seen);
            }
        }

        return loss;
    }

    public void Commit()
    {
        seenFromEnd.Forget();
        near.Forget();
    }

    public void Rollback()
    {
        seenFromEnd.Undo();
        near.Undo();
    }

    /// <summary>An array of sets that can take back its writes, of which there may be one to each entry.</summary>
    private sealed class Journal(int length)
    {
        private readonly int[] written = new int[length];
        private readonly TSet[] overwritten = new TSet[length];
        private int count;

        public TSet[] Sets { get; } = new TSet[length];

        public bool HasChanged => count > 0;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Write(int index, in TSet set)
        {
            written[count] = index;
            overwritten[count++] = Sets[index];
            Sets[index] = set;
        }

        public void Forget() => count = 0;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Undo()
        {
            for (var i = 0; i < count; i++)
            {
                Sets[written[i]] = overwritten[i];
            }

            count = 0;
        }
    }
}
