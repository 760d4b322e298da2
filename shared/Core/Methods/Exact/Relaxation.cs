using System.Numerics;
using System.Runtime.CompilerServices;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Methods.Exact;

/// <summary>The bound of a <see cref="LineTree{TBits}"/>: the cost if each request could finish the design to suit itself.</summary>
/// <remarks>
/// Two nodes may be one section apart along a finished line, along free links, or along the open line and on over free
/// links. With no link left free, that is exact.
/// </remarks>
internal sealed class Relaxation<TBits>
    where TBits : unmanaged, IBinaryInteger<TBits>
{
    private readonly Instance instance;
    private readonly Network network;
    private readonly Joins joins;
    private readonly FreeLinks<TBits> free;
    private readonly SmallDemandTable<TBits> demands;
    private readonly DeadEnds<TBits>? deadEnds;
    private readonly Flow[] given;
    private readonly double longestSection;

    // Entry i holds, for each node, the nodes one section away on the installed lines and the first i finished ones.
    private readonly TBits[][] nearOnFinished;
    private readonly TBits[] near;
    private readonly TBits[] nearWithoutOpenLine;
    private readonly (int Node, double Km)[] stops;

    public Relaxation(Instance instance, Joins joins, FreeLinks<TBits> free, bool linesAreSimple)
    {
        (this.instance, network, this.joins, this.free) = (instance, instance.Network, joins, free);
        (demands, given) = (new(instance), [.. Flow.Given(instance)]);
        longestSection = Math.Min(instance.Transparency.LongestKm, instance.MaxLineKm);
        (nearOnFinished, near, stops) = (
            new TBits[network.LinkCount + 1][],
            new TBits[network.NodeCount],
            new (int, double)[network.LinkCount + 1]
        );
        (nearOnFinished[0], nearWithoutOpenLine) = (new TBits[near.Length], new TBits[near.Length]);
        deadEnds = linesAreSimple ? new(free, demands, near.Length) : null;
        Array.ForEach(instance.Installed, line => AddAlong(Stops(line[0]), nearOnFinished[0]));
    }

    public long Work { get; private set; }

    private bool HasKmLimit => double.IsFinite(longestSection);

    public void Finish(in Line<TBits> line, int index)
    {
        var sets = nearOnFinished[index + 1] ??= new TBits[near.Length];
        nearOnFinished[index].CopyTo(sets.AsSpan());
        if (line.Km <= instance.Transparency.LongestKm)
        {
            Connect(line.Nodes, line.Nodes, sets);
        }
        else
        {
            AddAlong(Stops(line.Back.End), sets);
        }
    }

    /// <summary>Where to begin the next line: at the node with the most traffic still to serve for the fewest free links.</summary>
    public int NeediestEnd(int finished)
    {
        var (neediest, most) = (End.None, -1.0);
        for (var node = 0; node < near.Length; node++)
        {
            var (degree, any) = (0, End.None);
            foreach (var end in network.EndsAt(node))
            {
                (degree, any) = free.Has(End.Link(end)) ? (degree + 1, end) : (degree, any);
            }

            var need =
                degree == 0 ? -1 : demands.UnitsOutside(node, nearOnFinished[finished][node]) / Math.Pow(degree, 5);
            (neediest, most) = need > most ? (any, need) : (neediest, most);
        }

        Work += near.Length * near.Length / 2;
        return neediest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Bound(in Line<TBits> open, int finished, long cutoff)
    {
        Work += 100 + (near.Length * (HasKmLimit ? 12 + (near.Length / 2) : 8));
        nearOnFinished[finished].CopyTo(near.AsSpan());
        AddOverFreeLinks();
        var cost = 0L;
        if (open.IsOpen)
        {
            var (behind, ahead) = (Beyond(open.Back, open), Beyond(open.Front, open));
            near.CopyTo(nearWithoutOpenLine.AsSpan());
            AddThrough(open, behind, ahead);
            cost += deadEnds?.ExtraCost(open, behind | ahead, near, nearWithoutOpenLine) ?? 0;
        }

        foreach (var flow in given)
        {
            cost += flow.Units * SectionsOf(flow.Path, open);
            Work += 4 * flow.Path.Length;
        }

        return cost + demands.CostOver(near, cutoff - cost);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddOverFreeLinks()
    {
        if (HasKmLimit)
        {
            free.Measure();
        }
        else if (instance.Limits.MaxLineLinks is null)
        {
            for (var waiting = ~TBits.Zero; Bits.Take(ref waiting, out var node) && node < near.Length; )
            {
                var part = free.Flood(node, int.MaxValue, TBits.Zero);
                Connect(part, part, near);
                waiting &= ~part;
            }

            return;
        }

        for (var node = 0; node < near.Length; node++)
        {
            var byLinks = instance.Limits.MaxLineLinks is null
                ? ~TBits.Zero
                : free.Flood(node, instance.MaxLineLinks, TBits.Zero);
            near[node] |= HasKmLimit ? byLinks & free.Within(node, longestSection) : byLinks;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddThrough(in Line<TBits> line, TBits behind, TBits ahead)
    {
        if (!HasKmLimit)
        {
            Connect(line.Nodes | behind, line.Nodes | ahead, near);
            Connect(line.Nodes | ahead, line.Nodes | behind, near);
            return;
        }

        var along = Stops(line.Back.End);
        AddAlong(along, near);
        foreach (var (node, km) in along)
        {
            Pair(
                node,
                (behind & free.Within(line.Back.Node, instance.Transparency.LongestKm - km))
                    | (ahead & free.Within(line.Front.Node, instance.Transparency.LongestKm - (line.Km - km)))
            );
        }

        while (Bits.Take(ref behind, out var node))
        {
            Pair(node, ahead & free.Within(line.Front.Node, longestSection - line.Km - free.Km(line.Back.Node, node)));
        }
    }

    /// <summary>The nodes that the line could still get to from a tip.</summary>
    private TBits Beyond(in Tip tip, in Line<TBits> line) =>
        !tip.IsOpen
            ? TBits.Zero
            : free.Flood(
                tip.Node,
                instance.MaxLineLinks - line.Links,
                deadEnds is null ? line.Passed : line.Nodes & ~TBits.Zero.With(tip.Node)
            ) & (HasKmLimit ? free.Within(tip.Node, instance.MaxLineKm - line.Km) : ~TBits.Zero);

    private void Pair(int node, TBits others)
    {
        Connect(others & ~near[node], TBits.Zero.With(node), near);
        near[node] |= others;
    }

    private static void Connect(TBits from, TBits to, TBits[] sets)
    {
        while (Bits.Take(ref from, out var node))
        {
            sets[node] |= to;
        }
    }

    private ReadOnlySpan<(int Node, double Km)> Stops(int end)
    {
        var count = 1;
        for (stops[0] = (network.NodeAt(end), 0); end != End.None; end = joins.After(end), count++)
        {
            stops[count] = (network.FarNode(end), stops[count - 1].Km + network.Km(End.Link(end)));
        }

        return stops.AsSpan(0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddAlong(ReadOnlySpan<(int Node, double Km)> line, TBits[] sets)
    {
        for (var from = 0; from < line.Length; from++)
        {
            for (
                var to = from + 1;
                to < line.Length && line[to].Km - line[from].Km <= instance.Transparency.LongestKm;
                to++
            )
            {
                sets[line[from].Node] = sets[line[from].Node].With(line[to].Node);
                sets[line[to].Node] = sets[line[to].Node].With(line[from].Node);
            }
        }
    }

    private int SectionsOf(int[] path, in Line<TBits> open)
    {
        var (sections, km) = (1, network.Km(End.Link(path[0])));
        for (var at = 1; at < path.Length; at++)
        {
            var (turn, length) = (Turn.Before(path, at), network.Km(End.Link(path[at])));
            var mayPass = joins.Has(turn) || (MayJoin(turn.A, open) && MayJoin(turn.B, open));
            (sections, km) =
                mayPass && km + length <= instance.Transparency.LongestKm
                    ? (sections, km + length)
                    : (sections + 1, length);
        }

        return sections;
    }

    private bool MayJoin(int end, in Line<TBits> open) =>
        free.Has(End.Link(end))
        || (open.Back.IsOpen && end == open.Back.End)
        || (open.Front.IsOpen && end == open.Front.End);
}
