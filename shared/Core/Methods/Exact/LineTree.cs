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
    private readonly Instance instance;
    private readonly Network network;
    private readonly Joins joins;
    private readonly FreeLinks<TBits> free;
    private readonly Relaxation<TBits> relaxation;
    private readonly Step[] steps;
    private readonly Line<TBits>[] finished;
    private readonly bool onlyNodesMatter;
    private int depth;

    public LineTree(Instance instance)
    {
        (this.instance, network, joins) = (instance, instance.Network, instance.InstalledJoins());
        onlyNodesMatter =
            instance.Limits.ReachKm is null && !instance.SomeRoutesAreGiven && !instance.AllowRepeatedNodes;
        free = new FreeLinks<TBits>(instance);
        relaxation = new Relaxation<TBits>(instance, joins, free, linesAreSimple: onlyNodesMatter);
        (steps, finished) = (new Step[(3 * network.LinkCount) + 1], new Line<TBits>[network.LinkCount]);
    }

    public long Work => relaxation.Work;

    public int Choices =>
        Now.Line.IsOpen ? 1 + Onward(Now.Line, int.MaxValue, out _)
        : free.Count > 0 ? 1
        : 0;

    public Joins Design => joins.Clone();

    private ref Step Now => ref steps[depth];

    public void Descend(int choice)
    {
        var (line, count) = (Now.Line, Now.Finished);
        var end = End.None;
        if (!line.IsOpen)
        {
            line = Begin(end = relaxation.NeediestEnd(count));
        }
        else
        {
            Onward(line, choice, out end);
            line = end == End.None ? Close(line) : Lengthen(line, end);
        }

        steps[++depth] = new Step(line, line.IsOpen ? count : count + 1, end);
        if (!line.IsOpen)
        {
            finished[count] = line;
            relaxation.Finish(line, count);
        }
    }

    public void Ascend()
    {
        if (steps[depth--].Placed is not End.None and var end)
        {
            joins.Cut(end);
            free.Release(End.Link(end));
        }
    }

    public long Bound(long cutoff) =>
        !Now.Line.IsOpen && CouldJoinLastLine() ? cutoff : relaxation.Bound(Now.Line, Now.Finished, cutoff);

    /// <summary>The tips take turns, which closes the line in from both sides.</summary>
    private static bool GrowsForwards(in Line<TBits> line) =>
        line.Front.IsOpen && (!line.Back.IsOpen || line.Links % 2 == 1);

    private static Line<TBits> Close(in Line<TBits> line) =>
        GrowsForwards(line)
            ? line with
            {
                Front = line.Front with { IsOpen = false },
            }
            : line with
            {
                Back = line.Back with { IsOpen = false },
            };

    /// <summary>Counts the ends by which the line can go on, but stops at the one numbered <paramref name="wanted"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Onward(in Line<TBits> line, int wanted, out int found)
    {
        var (tip, count) = (GrowsForwards(line) ? line.Front : line.Back, 0);
        foreach (
            var end in line.Passed.Has(tip.Node) || line.Links == instance.MaxLineLinks ? [] : network.EndsAt(tip.Node)
        )
        {
            if (
                free.Has(End.Link(end))
                && !(onlyNodesMatter && line.Nodes.Has(network.FarNode(end)))
                && line.Km + network.Km(End.Link(end)) <= instance.MaxLineKm
                && instance.CanJoin(new Turn(tip.End, end))
                && count++ == wanted
            )
            {
                found = end;
                return count;
            }
        }

        found = End.None;
        return count;
    }

    private Line<TBits> Begin(int end)
    {
        free.Take(End.Link(end));
        var (back, front) = (
            new Tip(end, network.NodeAt(end), 0, IsOpen: true),
            new Tip(End.Far(end), network.FarNode(end), network.Km(End.Link(end)), IsOpen: true)
        );
        return new Line<TBits>(back, front, 1, TBits.Zero.With(back.Node).With(front.Node), TBits.Zero);
    }

    private Line<TBits> Lengthen(in Line<TBits> line, int end)
    {
        var forwards = GrowsForwards(line);
        var (from, km) = (forwards ? line.Front : line.Back, network.Km(End.Link(end)));
        free.Take(End.Link(end));
        joins.Join(new Turn(from.End, end));
        var tip = new Tip(End.Far(end), network.FarNode(end), forwards ? from.Km + km : from.Km - km, IsOpen: true);
        var passed = instance.AllowRepeatedNodes ? line.Passed : line.Passed.With(from.Node);
        return new Line<TBits>(
            forwards ? line.Back : tip,
            forwards ? tip : line.Front,
            line.Links + 1,
            line.Nodes.With(tip.Node),
            passed
        );
    }

    private bool CouldJoinLastLine()
    {
        for (var i = 0; i < Now.Finished - 1; i++)
        {
            ref var other = ref finished[i];
            ref var last = ref finished[Now.Finished - 1];
            var (passed, nodes) = (last.Passed | other.Passed, last.Nodes | other.Nodes);

            // Unless a join has to gain nodes, the two rules could lead from a design back to itself.
            if (
                (last.Passed & other.Passed) == TBits.Zero
                && !(onlyNodesMatter && (nodes == last.Nodes || nodes == other.Nodes))
                && last.Km + other.Km <= instance.MaxLineKm - (Instance.SlackKm / 2)
                && last.Links + other.Links <= instance.MaxLineLinks
                && (
                    Meet(last.Back, other.Back, passed)
                    || Meet(last.Back, other.Front, passed)
                    || Meet(last.Front, other.Back, passed)
                    || Meet(last.Front, other.Front, passed)
                )
            )
            {
                return true;
            }
        }

        return false;
    }

    private bool Meet(in Tip a, in Tip b, TBits passed) =>
        a.Node == b.Node && !passed.Has(a.Node) && instance.CanJoin(new Turn(a.End, b.End));

    /// <summary>The state after a decision, and the end by which it placed a link, if it did.</summary>
    private readonly record struct Step(Line<TBits> Line, int Finished, int Placed);
}
