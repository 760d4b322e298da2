using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Problems;

namespace Lineweave.Core.Model.Validation;

/// <summary>Follows given routes and installed line systems link by link.</summary>
internal sealed class PathChecks(ProblemSpec spec, int[] nodeAt, IdIndex nodes, IdIndex links, Faults faults)
{
    /// <summary>A given route as link ends. It is of use only if no fault was recorded.</summary>
    public int[] Route(Item demand, int source, int target, IReadOnlyList<string> linkIds)
    {
        var path = Follow(demand, "route", source, linkIds, "BROKEN_ROUTE");
        if (path.Length == 0)
        {
            return path;
        }

        var last = nodeAt[End.Far(path[^1])];
        if (last != target && target != IdIndex.Unknown)
        {
            faults.Add(
                demand.Field("route"),
                "BROKEN_ROUTE",
                $"{demand} has a route that ends at {Name(last)}, not at its target {Name(target)}."
            );
        }

        var visited = path.Select(end => nodeAt[end]).Append(last);
        if (FirstRepeat(visited) is { } twice)
        {
            faults.Add(
                demand.Field("route"),
                "ROUTE_NOT_SIMPLE",
                $"{demand} has a route that visits {Name(twice)} twice."
            );
        }

        return path;
    }

    /// <summary>Each installed line as link ends. They are of use only if no fault was recorded.</summary>
    public int[][] InstalledLines()
    {
        var ownersOf = new Dictionary<int, List<Item>>();
        var lines = new int[spec.LineSystems.Count][];
        foreach (var (i, line) in spec.LineSystems.Index())
        {
            var item = new Item("Line system", "lineSystems", i, line.Id);
            lines[i] = Line(item, line);
            foreach (var link in lines[i].Select(End.Link))
            {
                ownersOf.TryAdd(link, []);
                TakeFiberPair(item, spec.Links[link], ownersOf[link]);
            }
        }

        return lines;
    }

    private void TakeFiberPair(Item line, Link link, List<Item> owners)
    {
        // A count below 1 has a fault of its own.
        var pairs = spec.Objective == Objective.Price ? Math.Max(1, link.FiberPairs ?? 1) : 1;
        var isRepeat = owners.Count > 0 && owners[^1] == line;
        if (owners.Count < pairs && !isRepeat)
        {
            owners.Add(line);
            return;
        }

        var field = line.Field("links");
        var hasLink = $"{line} has link {Wording.Quote(link.Id)}";
        if (pairs == 1)
        {
            faults.Add(field, "LINK_IN_TWO_LINES", $"{hasLink}, which is already in {Wording.Quote(owners[0].Id)}.");
        }
        else if (isRepeat)
        {
            faults.Add(field, "LINK_TWICE_IN_LINE", $"{hasLink} twice.");
        }
        else
        {
            faults.Add(field, "TOO_FEW_FIBER_PAIRS", $"{hasLink}, whose {pairs:N0} fibre pairs are all taken.");
        }
    }

    private int[] Line(Item item, LineSystem line)
    {
        var stops = line.Nodes.Select(id => nodes.Find(id, item, "nodes")).ToArray();
        if (line.Links.Count == 0 || stops.Length != line.Links.Count + 1)
        {
            var counts = $"{Wording.Count(stops.Length, "node")} and {Wording.Count(line.Links.Count, "link")}";
            faults.Add(
                item.Field("nodes"),
                "BROKEN_LINE",
                $"{item} has {counts}; it needs at least one link, and one node more than links."
            );
            return [];
        }

        var path = Follow(item, "links", stops[0], line.Links, "BROKEN_LINE");
        CheckStops(item, line, stops, path);

        var interior = path.Skip(1).Select(end => nodeAt[end]);
        if (FirstRepeat(interior) is { } twice)
        {
            faults.Add(
                item.Field("nodes"),
                "IMPROPER_LINE",
                $"{item} is improper: it passes through {Name(twice)} twice."
            );
        }

        return path;
    }

    /// <summary>Reports the first node that a line lists where its links lead elsewhere.</summary>
    private void CheckStops(Item item, LineSystem line, int[] stops, int[] path)
    {
        foreach (var (i, end) in path.Index())
        {
            var listed = stops[i + 1];
            var reached = nodeAt[End.Far(end)];
            if (listed != IdIndex.Unknown && listed != reached)
            {
                var link = Wording.Quote(line.Links[i]);
                faults.Add(
                    item.Field("nodes"),
                    "BROKEN_LINE",
                    $"{item} lists {Name(listed)} after link {link}, which leads to {Name(reached)}."
                );
                return;
            }
        }
    }

    /// <summary>The link ends by which a walk leaves each node, or none when a fault stops the walk.</summary>
    private int[] Follow(Item item, string member, int start, IReadOnlyList<string> linkIds, string reason)
    {
        var walked = linkIds.Select(id => links.Find(id, item, member)).ToArray();
        if (start == IdIndex.Unknown || walked.Any(IsUnknown))
        {
            return [];
        }

        var path = new int[walked.Length];
        var here = start;
        for (var i = 0; i < path.Length; i++)
        {
            var (sourceEnd, targetEnd) = EndsOf(walked[i]);
            path[i] = nodeAt[sourceEnd] == here ? sourceEnd : targetEnd;
            if (nodeAt[path[i]] != here)
            {
                faults.Add(
                    item.Field($"{member}[{i}]"),
                    reason,
                    $"{item} breaks at {Name(here)}: link {Wording.Quote(linkIds[i])} does not touch that node."
                );
                return [];
            }

            here = nodeAt[End.Far(path[i])];
        }

        return path;
    }

    /// <summary>The link or one of its nodes does not exist, which has been reported already.</summary>
    private bool IsUnknown(int link)
    {
        if (link == IdIndex.Unknown)
        {
            return true;
        }

        var (sourceEnd, targetEnd) = EndsOf(link);
        return nodeAt[sourceEnd] == IdIndex.Unknown || nodeAt[targetEnd] == IdIndex.Unknown;
    }

    /// <summary>The numbers that <see cref="End"/> gives to the two ends of a link.</summary>
    private static (int AtSource, int AtTarget) EndsOf(int link) => (End.First(link), End.Far(End.First(link)));

    public static int? FirstRepeat(IEnumerable<int> visited)
    {
        var seen = new HashSet<int>();
        foreach (var node in visited)
        {
            if (!seen.Add(node))
            {
                return node;
            }
        }

        return null;
    }

    private string Name(int node) => Wording.Quote(spec.Nodes[node].Id);
}
