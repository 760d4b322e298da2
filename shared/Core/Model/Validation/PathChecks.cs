using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Problems;

namespace Lineweave.Core.Model.Validation;

/// <summary>Follows given routes and installed line systems link by link.</summary>
internal sealed class PathChecks(ProblemSpec spec, int[] nodeAt, IdIndex nodes, IdIndex links, Faults faults)
{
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

        if (FirstRepeat(path.Select(end => nodeAt[end]).Append(last)) is { } twice)
        {
            faults.Add(
                demand.Field("route"),
                "ROUTE_NOT_SIMPLE",
                $"{demand} has a route that visits {Name(twice)} twice."
            );
        }

        return path;
    }

    public int[][] InstalledLines()
    {
        var owners = new Dictionary<int, Item>();
        var lines = new int[spec.LineSystems.Count][];
        foreach (var (i, line) in spec.LineSystems.Index())
        {
            var item = new Item("Line system", "lineSystems", i, line.Id);
            lines[i] = Line(item, line);
            foreach (var link in lines[i].Select(End.Link).Where(link => !owners.TryAdd(link, item)))
            {
                var (id, owner) = (Wording.Quote(spec.Links[link].Id), Wording.Quote(owners[link].Id));
                faults.Add(
                    item.Field("links"),
                    "LINK_IN_TWO_LINES",
                    $"{item} has link {id}, which is already in {owner}."
                );
            }
        }

        return lines;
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
        foreach (var (i, end) in path.Index())
        {
            if (stops[i + 1] != IdIndex.Unknown && nodeAt[End.Far(end)] != stops[i + 1])
            {
                var link = Wording.Quote(line.Links[i]);
                faults.Add(
                    item.Field("nodes"),
                    "BROKEN_LINE",
                    $"{item} lists {Name(stops[i + 1])} after link {link}, which leads to {Name(nodeAt[End.Far(end)])}."
                );
                break;
            }
        }

        if (FirstRepeat(path.Skip(1).Select(end => nodeAt[end])) is { } twice)
        {
            faults.Add(
                item.Field("nodes"),
                "IMPROPER_LINE",
                $"{item} is improper: it passes through {Name(twice)} twice."
            );
        }

        return path;
    }

    /// <summary>The link ends by which a walk leaves each node, or none when a fault stops the walk.</summary>
    private int[] Follow(Item item, string member, int start, IReadOnlyList<string> linkIds, string reason)
    {
        var path = linkIds.Select(id => links.Find(id, item, member)).ToArray();
        if (start == IdIndex.Unknown || path.Any(IsUnknown))
        {
            return [];
        }

        var here = start;
        for (var i = 0; i < path.Length; i++)
        {
            path[i] = nodeAt[2 * path[i]] == here ? 2 * path[i] : (2 * path[i]) + 1;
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

    private bool IsUnknown(int link) =>
        link == IdIndex.Unknown || nodeAt[2 * link] == IdIndex.Unknown || nodeAt[(2 * link) + 1] == IdIndex.Unknown;

    private static int? FirstRepeat(IEnumerable<int> visited)
    {
        var seen = new HashSet<int>();
        return visited.Where(node => !seen.Add(node)).Select(node => (int?)node).FirstOrDefault();
    }

    private string Name(int node) => Wording.Quote(spec.Nodes[node].Id);
}
