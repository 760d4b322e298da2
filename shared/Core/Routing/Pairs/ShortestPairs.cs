using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Routing.Pairs;

/// <summary>
/// Suurballe's algorithm: the two paths of least total weight that share no link, or no node but their ends. It knows
/// nothing of risk groups or length limits. Requests are best asked about by source.
/// </summary>
/// <remarks>
/// A second search runs beside the shortest path, and may go back along it, which cancels those links. Weights are
/// reduced by the first search's distances, so that none is negative. Two runs of Dijkstra's algorithm.
/// </remarks>
/// <param name="network">The graph.</param>
/// <param name="weights">For each link. One of infinite weight is closed.</param>
internal sealed class ShortestPairs(Network network, double[] weights)
{
    private const int NoSource = -1;

    private readonly Distances first = new(network);
    private readonly PriorityQueue<int, double> frontier = new();

    /// <summary>For each node on the shortest path, the end by which that path left the node before.</summary>
    private readonly int[] enteredBy = [.. Enumerable.Repeat(End.None, network.NodeCount)];

    /// <summary>By <see cref="State"/>.</summary>
    private readonly Arrival[] arrivals = new Arrival[2 * network.NodeCount];

    private int source = NoSource;

    /// <summary>From the source of the last request.</summary>
    public double DistanceTo(int node) => first[node];

    /// <summary>The shortest path, and then nothing to back it up, if there is no pair.</summary>
    public (int[] One, int[]? Other) Find(Request request)
    {
        if (source != request.Source)
        {
            source = request.Source;
            first.Grow(source, weights);
        }

        var shortest = first.PathTo(request.Target);
        Array.ForEach(shortest, end => enteredBy[network.FarNode(end)] = end);
        var beside = SearchBeside(request);
        Array.ForEach(shortest, end => enteredBy[network.FarNode(end)] = End.None);
        if (beside is null)
        {
            return (shortest, null);
        }

        var cancelled = shortest.Select(End.Link).Intersect(beside.Select(End.Link)).ToHashSet();
        var used = shortest.Concat(beside).Where(end => !cancelled.Contains(End.Link(end))).ToHashSet();
        var one = SimplePaths.TakeFrom(used, network, request);
        var other = SimplePaths.TakeFrom(used, network, request);
        return (one, other);
    }

    /// <summary>A search that has stepped onto a node which it may not share can only go back from there.</summary>
    private static int State(int node, bool mustGoBack) => (2 * node) + (mustGoBack ? 1 : 0);

    private List<int>? SearchBeside(Request request)
    {
        Array.Fill(arrivals, new Arrival(double.PositiveInfinity, End.None, Before: 0));
        frontier.Clear();
        var start = State(source, mustGoBack: false);
        var goal = State(request.Target, mustGoBack: false);
        arrivals[start] = arrivals[start] with { Distance = 0 };
        frontier.Enqueue(start, 0);
        while (frontier.TryDequeue(out var state, out var distance) && state != goal)
        {
            if (distance == arrivals[state].Distance)
            {
                Expand(state, request);
            }
        }

        if (double.IsInfinity(arrivals[goal].Distance))
        {
            return null;
        }

        var ends = new List<int>();
        for (var state = goal; state != start; state = arrivals[state].Before)
        {
            ends.Add(arrivals[state].End);
        }

        return ends;
    }

    private void Expand(int state, Request request)
    {
        var node = state / 2;
        var mustGoBack = state != State(node, mustGoBack: false);
        foreach (var end in network.EndsAt(node))
        {
            var far = network.FarNode(end);
            var goesBack = enteredBy[node] == End.Far(end);
            var isTaken = enteredBy[far] == end;
            var weight = weights[End.Link(end)];
            if (isTaken || (mustGoBack && !goesBack) || double.IsInfinity(weight))
            {
                continue;
            }

            var reduced = goesBack ? 0 : Math.Max(0, weight + first[node] - first[far]);
            var stepsOntoPath = !goesBack && enteredBy[far] != End.None && far != request.Target;
            var next = State(far, mustGoBack: stepsOntoPath && request.Protection == Protection.Node);
            var distance = arrivals[state].Distance + reduced;
            if (distance < arrivals[next].Distance)
            {
                arrivals[next] = new Arrival(distance, end, state);
                frontier.Enqueue(next, distance);
            }
        }
    }

    private readonly record struct Arrival(double Distance, int End, int Before);
}
