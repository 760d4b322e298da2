using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;

namespace Lineweave.Core.Routing.Pairs;

/// <summary>Reads paths off a flow.</summary>
internal static class SimplePaths
{
    /// <summary>
    /// Follows a flow's ends from source to target, uses them up, and leaves out any cycle on the way.
    /// </summary>
    public static int[] TakeFrom(HashSet<int> flow, Network network, Request request)
    {
        var path = new List<int>();
        var node = request.Source;
        while (node != request.Target)
        {
            var leaving = network.EndsAt(node).First(flow.Contains);
            flow.Remove(leaving);
            path.Add(leaving);
            node = network.FarNode(leaving);

            var earlierVisit = path.FindIndex(end => network.NodeAt(end) == node);
            if (earlierVisit >= 0)
            {
                path.RemoveRange(earlierVisit, path.Count - earlierVisit);
            }
        }

        return [.. path];
    }
}
