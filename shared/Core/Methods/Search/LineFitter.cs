using System.Runtime.CompilerServices;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Methods.Search;

/// <summary>Walks outwards from two free ends to see whether joining them would give a valid line system.</summary>
internal sealed class LineFitter(Instance instance, JoinEditor editor, Dice dice)
{
    /// <summary>A walk begins with the links of the two ends to be joined.</summary>
    private const int FirstLinks = 2;

    private readonly Network network = instance.Network;

    /// <summary>For each node, the number of the last walk that passed through it.</summary>
    private readonly long[] passedOnWalk = new long[instance.Network.NodeCount];

    /// <summary>One end of each join that the walk has come to, in order.</summary>
    private readonly int[] arrivals = new int[instance.Network.EndCount];
    private long walk;

    // The line that the walk has accepted so far.
    private double lineKm;
    private int lineLinks;

    /// <summary>The links passed so far, as a measure of work.</summary>
    public long Steps { get; private set; }

    public bool Fits(int a, int b) => Walk(a, b, mayCut: false);

    /// <summary>
    /// Cuts off what would not fit. The line beyond <paramref name="a"/> has the first claim on nodes and length.
    /// </summary>
    public void MakeFit(int a, int b)
    {
        while (!Walk(a, b, mayCut: true))
        {
            // The join would close a loop, which any of its other nodes can open.
            var otherNodes = lineLinks - 1;
            var opening = arrivals[dice.Below(otherNodes)];
            editor.Cut(opening);
        }
    }

    /// <summary>The other end of the line system that has a free end here.</summary>
    public int OtherEndOf(int end)
    {
        var mates = editor.Mates;
        var arrival = End.Far(end);
        while (mates[arrival] != End.None)
        {
            arrival = End.Far(mates[arrival]);
            Steps++;
        }

        return arrival;
    }

    /// <summary>Whether the joined line is valid. If the walk may cut, only a closed loop is not.</summary>
    private bool Walk(int a, int b, bool mayCut)
    {
        walk++;
        passedOnWalk[network.NodeAt(a)] = walk;
        lineKm = network.Km(End.Link(a)) + network.Km(End.Link(b));
        lineLinks = FirstLinks;
        var fits = Extend(a, loopEntry: End.Far(b), mayCut) && Extend(b, loopEntry: End.Far(a), mayCut);
        Steps += lineLinks;
        return fits;
    }

    /// <summary>Follows the line beyond one end. Departing by <paramref name="loopEntry"/> closes a loop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Extend(int end, int loopEntry, bool mayCut)
    {
        var mates = editor.Mates;
        var arrival = End.Far(end);
        while (mates[arrival] != End.None)
        {
            arrivals[lineLinks - FirstLinks] = arrival;
            var departure = mates[arrival];
            if (departure == loopEntry)
            {
                return false;
            }

            var node = network.NodeAt(arrival);
            var longerKm = lineKm + network.Km(End.Link(departure));
            if (WouldRepeat(node) || longerKm > instance.MaxLineKm || lineLinks == instance.MaxLineLinks)
            {
                if (!mayCut)
                {
                    return false;
                }

                editor.Cut(arrival);
                return true;
            }

            passedOnWalk[node] = walk;
            lineKm = longerKm;
            lineLinks++;
            arrival = End.Far(departure);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool WouldRepeat(int node) => passedOnWalk[node] == walk && !instance.AllowRepeatedNodes;
}
