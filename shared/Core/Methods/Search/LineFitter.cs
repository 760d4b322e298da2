using System.Runtime.CompilerServices;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Methods.Search;

/// <summary>Walks outwards from two free ends to see whether joining them would give a valid line system.</summary>
internal sealed class LineFitter(Instance instance, JoinEditor editor, Dice dice)
{
    private readonly Network network = instance.Network;
    private readonly long[] passedOnWalk = new long[instance.Network.NodeCount];
    private readonly int[] arrivals = new int[instance.Network.EndCount];
    private long walk;
    private double km;
    private int links;

    public long Steps { get; private set; }

    public bool Fits(int a, int b) => Walk(a, b, mayCut: false);

    /// <summary>Cuts off what would not fit. The line beyond <paramref name="a"/> has the first claim on nodes and length.</summary>
    public void MakeFit(int a, int b)
    {
        while (!Walk(a, b, mayCut: true))
        {
            // The join would close a loop, which any of its other nodes can open.
            editor.Cut(arrivals[dice.Below(links - 1)]);
        }
    }

    /// <summary>The other end of the line system that has a free end here.</summary>
    public int OtherEndOf(int end)
    {
        for (var mates = editor.Mates; mates[End.Far(end)] != End.None; Steps++)
        {
            end = mates[End.Far(end)];
        }

        return End.Far(end);
    }

    private bool Walk(int a, int b, bool mayCut)
    {
        passedOnWalk[network.NodeAt(a)] = ++walk;
        (km, links) = (network.Km(End.Link(a)) + network.Km(End.Link(b)), 2);
        var fits = Extend(a, End.Far(b), mayCut) && Extend(b, End.Far(a), mayCut);
        Steps += links;
        return fits;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Extend(int end, int loopEntry, bool mayCut)
    {
        var mates = editor.Mates;
        for (; mates[End.Far(end)] != End.None; links++)
        {
            var arrival = arrivals[links - 2] = End.Far(end);
            var node = network.NodeAt(arrival);
            end = mates[arrival];
            if (end == loopEntry)
            {
                return false;
            }

            var longer = km + network.Km(End.Link(end));
            if (
                (passedOnWalk[node] == walk && !instance.AllowRepeatedNodes)
                || longer > instance.MaxLineKm
                || links == instance.MaxLineLinks
            )
            {
                if (mayCut)
                {
                    editor.Cut(arrival);
                }

                return mayCut;
            }

            (passedOnWalk[node], km) = (walk, longer);
        }

        return true;
    }
}
