using System.Numerics;
using System.Runtime.CompilerServices;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Methods.Exact;

/// <summary>The designs of any small network, laid one line system at a time and each a link at a time.</summary>
/// <remarks>
/// A decision lengthens the open line by one of the free links at a tip, or ends it there. Two kinds of design are left
/// out, because a change that adds no section leads away from them: those with two lines that could still be joined,
/// and, where only a line's set of nodes matters, those with a line that comes back to one of its own nodes.
/// </remarks>
internal sealed class LineTree<TBits> : IDecisionTree
    where TBits : unmanaged, IBinaryInteger<TBits>
{
    /// <summary>At worst a link is a line of its own: one decision to lay it, and one to close each tip.</summary>
    private const int MostDecisionsPerLink = 3;

    /// <summary>
    /// Two lines count as joinable only if they keep this far below the longest line allowed, so that the joined line
    /// is in the tree however its length is rounded.
    /// </summary>
    private const double JoinMarginKm = Instance.SlackKm / 2;

    private readonly Instance instance;
    private readonly Network network;
    private readonly Joins joins;
    private readonly FreeLinks<TBits> free;
    private readonly FinishedLines<TBits> finished;
    private readonly LineStarter<TBits> starter;
    private readonly Relaxation<TBits> relaxation;

    /// <summary>Any two nodes of a line are one section apart, and no given route depends on their order.</summary>
    private readonly bool onlyNodesMatter;

    /// <summary>The state at each depth from the root to here.</summary>
    private readonly Step[] steps;
    private int depth;

    public LineTree(Instance instance)
    {
        this.instance = instance;
        network = instance.Network;
        joins = instance.InstalledJoins();
        onlyNodesMatter =
            !instance.Transparency.IsLimited && !instance.SomeRoutesAreGiven && !instance.AllowRepeatedNodes;

        var demands = new SmallDemandTable<TBits>(instance);
        free = new FreeLinks<TBits>(instance);
        finished = new FinishedLines<TBits>(instance, joins);
        starter = new LineStarter<TBits>(network, free, demands);
        relaxation = new Relaxation<TBits>(instance, joins, free, demands, linesAreSimple: onlyNodesMatter);
        steps = new Step[(MostDecisionsPerLink * network.LinkCount) + 1];
    }

    public long Work => relaxation.Work + starter.Work;

    public int Choices
    {
        get
        {
            if (Now.Line.IsOpen)
            {
                // The last choice closes the tip.
                var waysOn = CountWaysOn(Now.Line, stopAt: int.MaxValue, out _);
                return waysOn + 1;
            }

            // There is only one way to begin the next line.
            return free.Count > 0 ? 1 : 0;
        }
    }

    public Joins Design => joins.Clone();

    private ref Step Now => ref steps[depth];

    public void Descend(int choice)
    {
        var line = Now.Line;
        var finishedCount = Now.FinishedCount;
        int placedEnd;
        if (line.IsOpen)
        {
            CountWaysOn(line, stopAt: choice, out placedEnd);
            line = placedEnd == End.None ? line.WithTipClosed() : Lengthen(line, placedEnd);
        }
        else
        {
            placedEnd = starter.NeediestEnd(finished.NearOnFirst(finishedCount));
            line = Begin(placedEnd);
        }

        if (!line.IsOpen)
        {
            finished.Set(finishedCount, line);
            finishedCount++;
        }

        depth++;
        steps[depth] = new Step(line, finishedCount, placedEnd);
    }

    public void Ascend()
    {
        var placedEnd = Now.PlacedEnd;
        depth--;
        if (placedEnd != End.None)
        {
            joins.Cut(placedEnd);
            free.Release(End.Link(placedEnd));
        }
    }

    public long Bound(long cutoff)
    {
        if (!Now.Line.IsOpen && CouldJoinLastLine())
        {
            return cutoff;
        }

        return relaxation.Bound(Now.Line, finished.NearOnFirst(Now.FinishedCount), cutoff);
    }

    /// <summary>Counts the ends by which the line can go on from the tip whose turn it is.</summary>
    /// <param name="line">The open line.</param>
    /// <param name="stopAt">The number of an end, from 0, at which to stop counting.</param>
    /// <param name="found">That end, or <see cref="End.None"/> if there are not so many.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int CountWaysOn(in Line<TBits> line, int stopAt, out int found)
    {
        found = End.None;
        var tip = line.GrowsForwards ? line.Front : line.Back;
        if (line.Passed.Has(tip.Node) || line.Links == instance.MaxLineLinks)
        {
            return 0;
        }

        var count = 0;
        foreach (var end in network.EndsAt(tip.Node))
        {
            if (!CanGoOn(line, tip.End, end))
            {
                continue;
            }

            if (count == stopAt)
            {
                found = end;
                break;
            }

            count++;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool CanGoOn(in Line<TBits> line, int tipEnd, int end)
    {
        var link = End.Link(end);
        if (!free.Has(link))
        {
            return false;
        }

        if (onlyNodesMatter && line.Nodes.Has(network.FarNode(end)))
        {
            return false;
        }

        return line.Km + network.Km(link) <= instance.MaxLineKm && instance.CanJoin(new Turn(tipEnd, end));
    }

    private Line<TBits> Begin(int end)
    {
        var link = End.Link(end);
        free.Take(link);

        var back = new Tip(end, network.NodeAt(end), Impairment.None, IsOpen: true);
        var front = new Tip(End.Far(end), network.FarNode(end), instance.Transparency.OfLink(link), IsOpen: true);
        var nodes = Bits.Only<TBits>(back.Node).With(front.Node);
        return new Line<TBits>(back, front, Links: 1, nodes, Passed: TBits.Zero);
    }

    private Line<TBits> Lengthen(in Line<TBits> line, int end)
    {
        var forwards = line.GrowsForwards;
        var oldTip = forwards ? line.Front : line.Back;
        var link = End.Link(end);
        free.Take(link);
        joins.Join(new Turn(oldTip.End, end));

        var added = instance.Transparency.OfLink(link);
        var offset = forwards ? oldTip.Offset + added : oldTip.Offset - added;
        var newTip = new Tip(End.Far(end), network.FarNode(end), offset, IsOpen: true);
        return new Line<TBits>(
            Back: forwards ? line.Back : newTip,
            Front: forwards ? newTip : line.Front,
            Links: line.Links + 1,
            Nodes: line.Nodes.With(newTip.Node),
            Passed: instance.AllowRepeatedNodes ? line.Passed : line.Passed.With(oldTip.Node)
        );
    }

    private bool CouldJoinLastLine()
    {
        var last = Now.FinishedCount - 1;
        for (var earlier = 0; earlier < last; earlier++)
        {
            if (CouldJoin(finished[last], finished[earlier]))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool CouldJoin(in Line<TBits> a, in Line<TBits> b)
    {
        var wouldPassANodeTwice = (a.Passed & b.Passed) != TBits.Zero;
        if (wouldPassANodeTwice)
        {
            return false;
        }

        // Unless a join has to gain nodes, the two rules that leave designs out could lead from one back to itself.
        var nodes = a.Nodes | b.Nodes;
        if (onlyNodesMatter && (nodes == a.Nodes || nodes == b.Nodes))
        {
            return false;
        }

        if (a.Km + b.Km > instance.MaxLineKm - JoinMarginKm || a.Links + b.Links > instance.MaxLineLinks)
        {
            return false;
        }

        var passed = a.Passed | b.Passed;
        return Meet(a.Back, b.Back, passed)
            || Meet(a.Back, b.Front, passed)
            || Meet(a.Front, b.Back, passed)
            || Meet(a.Front, b.Front, passed);
    }

    private bool Meet(in Tip a, in Tip b, TBits passed) =>
        a.Node == b.Node && !passed.Has(a.Node) && instance.CanJoin(new Turn(a.End, b.End));

    /// <summary>The state after a decision.</summary>
    /// <param name="Line">The line that the decision was about.</param>
    /// <param name="FinishedCount">How many lines are closed at both tips.</param>
    /// <param name="PlacedEnd">The end by which it placed a link, or <see cref="End.None"/> if it closed a tip.</param>
    private readonly record struct Step(Line<TBits> Line, int FinishedCount, int PlacedEnd);
}
