using System.Runtime.CompilerServices;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Methods.Counting;

/// <summary>For each node, the nodes one section away. A move renews only the lines that it touched.</summary>
internal sealed class NearSets<TSet>(
    Instance instance,
    JoinEditor editor,
    DemandMatrix<TSet> demands,
    WindowSweep<TSet> sweep
)
    where TSet : unmanaged, INodeSet<TSet>
{
    private readonly Network network = instance.Network;
    private readonly TSet[] singletons = NodeSet.Singletons<TSet>(instance.Network.NodeCount);

    /// <summary>For each link end, the nodes one section from its node along its own line.</summary>
    private readonly Journal seenFromEnd = new(instance.Network.EndCount);

    /// <summary>For each node, the union of what its ends see.</summary>
    private readonly Journal near = new(instance.Network.NodeCount);

    public TSet[] ByNode => near.Sets;

    /// <summary>Whether any node's set differs from the last commit.</summary>
    public bool HasChanged => near.HasChanged;

    /// <summary>
    /// Renews the sets along some lines, and returns how many more units are now further than one section.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Renew(ReadOnlySpan<LineWindows.Stop> stops)
    {
        // First the ends.
        sweep.Run(stops, singletons, new EndWriter(seenFromEnd, editor));

        // Then the nodes. One that has several stops is found unchanged at all but the first.
        var loss = 0L;
        foreach (ref readonly var stop in stops)
        {
            TSet seen = default;
            foreach (var end in network.EndsAt(stop.Node))
            {
                NodeSet.Unite(ref seen, in seen, in seenFromEnd.Sets[end]);
            }

            ref readonly var seenBefore = ref near.Sets[stop.Node];
            var isUnchanged = (seen ^ seenBefore).IsEmpty;
            if (!isUnchanged)
            {
                loss += demands.Loss(stop.Node, in seenBefore, in seen);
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

    /// <summary>The two ends of a join see the same window.</summary>
    private readonly struct EndWriter(Journal seenFromEnd, JoinEditor editor) : WindowSweep<TSet>.IReceiver
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Take(in LineWindows.Stop stop, in TSet oldPart, in TSet newPart)
        {
            TSet seen = default;
            NodeSet.Unite(ref seen, in oldPart, in newPart);
            seenFromEnd.Write(stop.End, in seen);
            var mate = editor.Mates[stop.End];
            if (mate != End.None)
            {
                seenFromEnd.Write(mate, in seen);
            }
        }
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
            overwritten[count] = Sets[index];
            count++;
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
