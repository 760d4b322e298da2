using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Methods.Exact;

/// <summary>Follows a line system through the present joins, without allocating.</summary>
internal sealed class LineTracer(Instance instance, Joins joins)
{
    private readonly Network network = instance.Network;
    private readonly Transparency transparency = instance.Transparency;
    private readonly LineStop[] stops = new LineStop[instance.Network.LinkCount + 1];

    /// <summary>The stops of the line that starts with this end. The next call overwrites them.</summary>
    public ReadOnlySpan<LineStop> StopsFrom(int firstEnd)
    {
        var fromStart = Impairment.None;
        stops[0] = new LineStop(network.NodeAt(firstEnd), fromStart);
        var count = 1;
        for (var end = firstEnd; end != End.None; end = joins.After(end))
        {
            fromStart += transparency.OfLink(End.Link(end));
            stops[count] = new LineStop(network.FarNode(end), fromStart);
            count++;
        }

        return stops.AsSpan(0, count);
    }
}

/// <summary>A node of a line system, and the impairment from the line's start to there.</summary>
internal readonly record struct LineStop(int Node, Impairment FromStart);
