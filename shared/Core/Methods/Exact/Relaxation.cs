using System.Numerics;
using System.Runtime.CompilerServices;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Methods.Exact;

/// <summary>
/// The bound of a <see cref="LineTree{TBits}"/>: the cost if each request could finish the design to suit itself.
/// </summary>
/// <remarks>
/// Two nodes may be one section apart along a finished line, along free links, or along the open line and on over free
/// links. The first kind is exact. The others may hold too many pairs, which only lowers the bound: over free links it
/// prunes by kilometres and links alone, whatever else <see cref="Transparency"/> asks. At a leaf no link is free and
/// no line open, so the bound is the cost.
/// </remarks>
internal sealed class Relaxation<TBits>
    where TBits : unmanaged, IBinaryInteger<TBits>
{
    /// <summary>The work of a bound, whatever the network's size.</summary>
    private const int FixedWork = 100;

    /// <summary>The work of filling and pricing one node's near set.</summary>
    private const int WorkPerNode = 8;

    /// <summary>The same when distances count. Measuring them adds one unit for each pair of nodes.</summary>
    private const int WorkPerNodeWithDistances = 12;

    /// <summary>The work of following a given route over one link.</summary>
    private const int WorkPerRouteLink = 4;

    private readonly Instance instance;
    private readonly FreeLinks<TBits> free;
    private readonly FreeDistances<TBits> distances;
    private readonly LineTracer tracer;
    private readonly SmallDemandTable<TBits> demands;
    private readonly GivenRouteBound<TBits> givenRoutes;
    private readonly DeadEnds<TBits> deadEnds;
    private readonly bool linesAreSimple;
    private readonly long workPerBound;

    /// <summary>No section on a new line is longer. Infinite when kilometres limit neither.</summary>
    private readonly double longestSectionKm;

    /// <summary>For each node, the nodes that may be one section away. Each bound fills it anew.</summary>
    private readonly TBits[] near;
    private readonly TBits[] nearWithoutOpenLine;

    /// <param name="instance">The instance.</param>
    /// <param name="joins">The joins so far, which the tree changes as it moves.</param>
    /// <param name="free">The free links, likewise.</param>
    /// <param name="demands">The requests without a route.</param>
    /// <param name="linesAreSimple">Whether the tree never lets a line come back to one of its own nodes.</param>
    public Relaxation(
        Instance instance,
        Joins joins,
        FreeLinks<TBits> free,
        SmallDemandTable<TBits> demands,
        bool linesAreSimple
    )
    {
        this.instance = instance;
        this.free = free;
        this.demands = demands;
        this.linesAreSimple = linesAreSimple;
        longestSectionKm = Math.Min(instance.Transparency.LongestKm, instance.MaxLineKm);

        var nodeCount = instance.Network.NodeCount;
        near = new TBits[nodeCount];
        nearWithoutOpenLine = new TBits[nodeCount];
        distances = new FreeDistances<TBits>(instance.Network, free);
        tracer = new LineTracer(instance, joins);
        givenRoutes = new GivenRouteBound<TBits>(instance, joins, free);
        deadEnds = new DeadEnds<TBits>(free, demands, nodeCount);

        var workPerNode = PrunesByDistance ? WorkPerNodeWithDistances + (nodeCount / 2) : WorkPerNode;
        workPerBound = FixedWork + (nodeCount * workPerNode) + (WorkPerRouteLink * givenRoutes.RouteLinks);
    }

    /// <summary>The work done so far, in the units of <see cref="Allowance"/>.</summary>
    public long Work { get; private set; }

    private bool PrunesByDistance => double.IsFinite(longestSectionKm);

    /// <param name="line">The latest line, which may be open.</param>
    /// <param name="nearOnFinished">The near sets on the installed and finished lines.</param>
    /// <param name="cutoff">The cost at which it may stop counting.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Bound(in Line<TBits> line, TBits[] nearOnFinished, long cutoff)
    {
        Work += workPerBound;
        nearOnFinished.CopyTo(near.AsSpan());
        if (PrunesByDistance)
        {
            distances.Measure();
        }

        ConnectOverFreeLinks();

        var cost = 0L;
        if (line.IsOpen)
        {
            var behind = Beyond(line.Back, line);
            var ahead = Beyond(line.Front, line);
            near.CopyTo(nearWithoutOpenLine.AsSpan());
            ConnectThrough(line, behind, ahead);
            if (linesAreSimple)
            {
                cost += deadEnds.ExtraCost(line, behind | ahead, near, nearWithoutOpenLine);
            }
        }

        cost += givenRoutes.Cost(line);
        return cost + demands.CostOver(near, cutoff - cost);
    }

    /// <summary>Connects the nodes between which a line could still be laid on free links alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ConnectOverFreeLinks()
    {
        var prunesByLinks = instance.Limits.MaxLineLinks is not null;
        if (!prunesByLinks && !PrunesByDistance)
        {
            ConnectWithinComponents();
            return;
        }

        for (var node = 0; node < near.Length; node++)
        {
            var reachable = TBits.AllBitsSet;
            if (prunesByLinks)
            {
                reachable &= free.Flood(node, instance.MaxLineLinks, barred: TBits.Zero);
            }

            if (PrunesByDistance)
            {
                reachable &= distances.Within(node, longestSectionKm);
            }

            near[node] |= reachable;
        }
    }

    /// <summary>With nothing to prune by, one flood serves all the nodes that free links connect.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ConnectWithinComponents()
    {
        var waiting = TBits.AllBitsSet;
        while (Bits.Take(ref waiting, out var node) && node < near.Length)
        {
            var component = free.Flood(node, mostLinks: int.MaxValue, barred: TBits.Zero);
            NearSets.Connect(near, component, component);
            waiting &= ~component;
        }
    }

    /// <summary>The nodes that the line could still get to from a tip.</summary>
    private TBits Beyond(in Tip tip, in Line<TBits> line)
    {
        if (!tip.IsOpen)
        {
            return TBits.Zero;
        }

        var barred = linesAreSimple ? line.Nodes.Without(tip.Node) : line.Passed;
        var linksLeft = instance.MaxLineLinks - line.Links;
        var beyond = free.Flood(tip.Node, linksLeft, barred);
        if (PrunesByDistance)
        {
            var kmLeft = instance.MaxLineKm - line.Km;
            beyond &= distances.Within(tip.Node, kmLeft);
        }

        return beyond;
    }

    /// <summary>Connects the nodes between which a section could use the open line.</summary>
    /// <param name="line">The open line.</param>
    /// <param name="behind">The nodes that its back tip could still get to.</param>
    /// <param name="ahead">Those that its front tip could.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ConnectThrough(in Line<TBits> line, TBits behind, TBits ahead)
    {
        if (!PrunesByDistance)
        {
            var backSide = line.Nodes | behind;
            var frontSide = line.Nodes | ahead;
            NearSets.Connect(near, backSide, frontSide);
            NearSets.Connect(near, frontSide, backSide);
            return;
        }

        // Sections with both ends on the line.
        var stops = tracer.StopsFrom(line.Back.End);
        NearSets.ConnectAlong(near, stops, instance.Transparency);

        // Sections from the line out past one of its tips.
        var reachKm = instance.Transparency.LongestKm;
        foreach (var stop in stops)
        {
            var kmToBack = stop.FromStart.Km;
            var kmToFront = line.Km - kmToBack;
            var pastBack = behind & distances.Within(line.Back.Node, reachKm - kmToBack);
            var pastFront = ahead & distances.Within(line.Front.Node, reachKm - kmToFront);
            NearSets.ConnectBothWays(near, stop.Node, pastBack | pastFront);
        }

        // Sections over the whole line and past both tips.
        var kmPastBothTips = longestSectionKm - line.Km;
        while (Bits.Take(ref behind, out var node))
        {
            var kmPastFront = kmPastBothTips - distances.Km(line.Back.Node, node);
            var pastFront = ahead & distances.Within(line.Front.Node, kmPastFront);
            NearSets.ConnectBothWays(near, node, pastFront);
        }
    }
}
