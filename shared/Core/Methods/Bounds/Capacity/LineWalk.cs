using System.Runtime.CompilerServices;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Methods.Bounds.Capacity;

/// <summary>A line system that grows and shrinks at its tip, and is always proper and within the line limits.</summary>
/// <remarks>It takes no turn that light cannot pass, since cutting a line there costs nothing.</remarks>
internal sealed class LineWalk
{
    /// <summary>The random walks from each link end by which lines are counted.</summary>
    private const int ProbesPerEnd = 16;

    private readonly Instance instance;
    private readonly Network network;
    private readonly int[][] endsAfter;
    private readonly bool[] isTaken;
    private readonly bool[] isPassed;
    private readonly int[] ends;
    private readonly int[] nodes;
    private readonly double[] kmTo;
    private readonly Impairment[] impairmentTo;
    private readonly int[] firstInReach;

    public LineWalk(Instance instance)
    {
        this.instance = instance;
        network = instance.Network;
        endsAfter = [.. Enumerable.Range(0, network.EndCount).Select(JoinableAfter)];
        isTaken = new bool[network.LinkCount];
        isPassed = new bool[network.NodeCount];
        var mostStops = MostStopsIn(network);
        ends = new int[mostStops];
        nodes = new int[mostStops];
        kmTo = new double[mostStops];
        impairmentTo = new Impairment[mostStops];
        firstInReach = new int[mostStops];
    }

    /// <summary>In links.</summary>
    public int Length { get; private set; }

    public LineShape Shape
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(ends.AsSpan(0, Length), nodes.AsSpan(0, Length + 1), firstInReach.AsSpan(0, Length + 1));
    }

    /// <summary>True for one of the two directions in which a line can be walked.</summary>
    public bool IsForwards => ends[0] < End.Far(ends[Length - 1]);

    /// <summary>The ends by which the line might go on. Each must still pass <see cref="CanTake"/>.</summary>
    public int[] Onward => isPassed[nodes[Length]] ? [] : endsAfter[ends[Length - 1]];

    /// <summary>A proper line passes each node once, and has two ends.</summary>
    public static int MostStopsIn(Network network) => network.NodeCount + 2;

    /// <summary>About how many lines there are, counting both directions, by Knuth's random probes.</summary>
    public static double EstimateCount(Instance instance)
    {
        var walk = new LineWalk(instance);
        var dice = new Dice(0);
        var count = 0.0;
        for (var probe = 0; probe < ProbesPerEnd * instance.Network.EndCount; probe++)
        {
            count += walk.Probe(probe / ProbesPerEnd, dice);
        }

        return count / ProbesPerEnd;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool CanTake(int end)
    {
        var link = End.Link(end);
        var km = kmTo[Length] + network.Km(link);
        return !isTaken[link] && Length < instance.MaxLineLinks && km <= instance.MaxLineKm;
    }

    /// <summary>Adds a link at the tip. An empty walk may take any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(int end)
    {
        var link = End.Link(end);
        var tip = Length;
        nodes[tip] = network.NodeAt(end);
        isPassed[nodes[tip]] = tip > 0;
        isTaken[link] = true;
        ends[tip] = end;

        Length++;
        nodes[Length] = network.FarNode(end);
        kmTo[Length] = kmTo[tip] + network.Km(link);
        impairmentTo[Length] = impairmentTo[tip] + instance.Transparency.OfLink(link);

        var first = firstInReach[tip];
        while (first < Length && !instance.Transparency.Allows(impairmentTo[Length] - impairmentTo[first]))
        {
            first++;
        }

        firstInReach[Length] = first;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void StepBack()
    {
        Length--;
        isTaken[End.Link(ends[Length])] = false;
        isPassed[nodes[Length]] = false;
    }

    private int[] JoinableAfter(int end)
    {
        var arrival = End.Far(end);
        var others = network.EndsAt(network.NodeAt(arrival)).Where(other => other != arrival);
        return [.. others.Where(other => instance.CanJoin(new Turn(arrival, other)))];
    }

    /// <summary>Estimates the lines that begin with the walk and this end.</summary>
    private double Probe(int end, Dice dice)
    {
        Take(end);
        var choices = Array.FindAll(Onward, CanTake);
        var longer = choices.Length == 0 ? 0 : choices.Length * Probe(choices[dice.Below(choices.Length)], dice);
        StepBack();
        return 1 + longer;
    }
}
