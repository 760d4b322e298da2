using System.Numerics;
using System.Runtime.CompilerServices;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Exact;

/// <summary>
/// The part of the <see cref="Relaxation{TBits}"/> for requests with a given route: their cost if every turn that
/// could still be joined were joined.
/// </summary>
internal sealed class GivenRouteBound<TBits>(Instance instance, Joins joins, FreeLinks<TBits> free)
    where TBits : unmanaged, IBinaryInteger<TBits>
{
    private readonly Transparency transparency = instance.Transparency;
    private readonly Flow[] flows = [.. Flow.Given(instance)];

    /// <summary>How many links all the routes have together.</summary>
    public long RouteLinks => flows.Sum(flow => (long)flow.Path.Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Cost(in Line<TBits> open)
    {
        var cost = 0L;
        foreach (var flow in flows)
        {
            cost += flow.Units * PathCost.PerSection * FewestSections(flow.Path, open);
        }

        return cost;
    }

    private int FewestSections(int[] path, in Line<TBits> open)
    {
        var sections = 1;
        var section = transparency.OfLink(End.Link(path[0]));
        for (var at = 1; at < path.Length; at++)
        {
            var turn = Turn.Before(path, at);
            var mayPass = joins.Has(turn) || (MayJoin(turn.A, open) && MayJoin(turn.B, open));
            var nextLink = transparency.OfLink(End.Link(path[at]));
            var lengthened = section + nextLink;
            if (mayPass && transparency.Allows(lengthened))
            {
                section = lengthened;
            }
            else
            {
                sections++;
                section = nextLink;
            }
        }

        return sections;
    }

    private bool MayJoin(int end, in Line<TBits> open) => free.Has(End.Link(end)) || open.IsOpenAt(end);
}
