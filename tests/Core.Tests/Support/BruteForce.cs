using System.Collections.Concurrent;

namespace Lineweave.Core.Tests.Support;

/// <summary>
/// The optimum by trying everything: every partition of the links into valid line systems, and every simple path for
/// every unit. It is written from the definitions and uses nothing of the solvers.
/// </summary>
internal sealed class BruteForce
{
    private static readonly ConcurrentDictionary<string, (long, long)> Known = new();

    private readonly ProblemSpec problem;
    private readonly Walk[][] pathsOf;
    private readonly Walk[][] linesWith;

    // Where each link lies in the partition that is being tried.
    private readonly (Walk? Line, int At)[] placeOf;
    private readonly int[] load;
    private readonly int[] demandOfUnit;
    private (long Unserved, long Cost) best = (long.MaxValue, long.MaxValue);

    private BruteForce(ProblemSpec problem)
    {
        this.problem = problem;
        var (ids, limits) = (problem.Links.Select(link => link.Id).ToList(), problem.Limits);
        (placeOf, load) = (new (Walk?, int)[ids.Count], new int[ids.Count]);
        demandOfUnit = limits.WavelengthsPerFiber is null
            ? []
            : [.. problem.Demands.SelectMany((demand, i) => Enumerable.Repeat(i, (int)demand.Units))];
        pathsOf =
        [
            .. problem.Demands.Select(demand =>
                Walks(new([], [demand.Source]), path =>
                        IsDistinct(path.Nodes) && !(Km(path.Links[^1]) > limits.ReachKm)
                    )
                    .Where(path =>
                        path.Nodes[^1] == demand.Target
                        && (demand.Route?.SequenceEqual(path.Links.Select(link => ids[link])) ?? true)
                    )
                    .ToArray()
            ),
        ];

        var installed = problem
            .LineSystems.Select(line => new Walk([.. line.Links.Select(id => ids.IndexOf(id))], [.. line.Nodes]))
            .ToList();
        var designed = problem.Nodes.SelectMany(node =>
            Walks(new([], [node.Id]), line =>
                IsDistinct(line.Nodes[1..^1])
                && !installed.Any(other => other.Links.Contains(line.Links[^1]))
                && !(line.Links.Length > limits.MaxLineLinks || line.Links.Sum(Km) > limits.MaxLineKm)
            )
        );
        var lines = installed
            .Concat(
                designed.Where(line => (line.Links[0], line.Nodes[0]).CompareTo((line.Links[^1], line.Nodes[^1])) < 0)
            )
            .ToList();
        linesWith = [.. ids.Select((_, link) => lines.Where(line => line.Links.Min() == link).ToArray())];
        Partition(0);
    }

    public static (long Unserved, long Cost) Optimum(ProblemSpec problem) =>
        Known.GetOrAdd(Seeded.Print(problem), _ => new BruteForce(problem).best);

    public static string? Across(Link link, string node) =>
        link.Source == node ? link.Target
        : link.Target == node ? link.Source
        : null;

    private static bool IsDistinct(string[] nodes) => nodes.Distinct().Count() == nodes.Length;

    private double Km(int link) => problem.Links[link].LengthKm ?? 0;

    /// <summary>Every way to lengthen a walk, without repeating a link, that keeps it allowed.</summary>
    private IEnumerable<Walk> Walks(Walk walk, Func<Walk, bool> isAllowed) =>
        from link in Enumerable.Range(0, problem.Links.Count).Except(walk.Links)
        let far = Across(problem.Links[link], walk.Nodes[^1])
        where far is not null
        let longer = new Walk([.. walk.Links, link], [.. walk.Nodes, far])
        where isAllowed(longer)
        from each in Walks(longer, isAllowed).Prepend(longer)
        select each;

    private void Partition(int link)
    {
        if (link == placeOf.Length)
        {
            Price();
            return;
        }

        if (placeOf[link].Line is not null)
        {
            Partition(link + 1);
            return;
        }

        foreach (
            var line in linesWith[link].Where(line => Array.TrueForAll(line.Links, each => placeOf[each].Line is null))
        )
        {
            for (var at = 0; at < line.Links.Length; at++)
            {
                placeOf[line.Links[at]] = (line, at);
            }

            Partition(link + 1);
            Array.ForEach(line.Links, each => placeOf[each] = default);
        }
    }

    private void Price()
    {
        if (problem.Limits.WavelengthsPerFiber is not null)
        {
            PlaceUnit(0, 0, 0);
            return;
        }

        var (unserved, cost) = (0L, 0L);
        for (var i = 0; i < pathsOf.Length && cost < best.Cost; i++)
        {
            unserved += pathsOf[i].Length == 0 ? problem.Demands[i].Units : 0;
            cost += pathsOf[i].Length == 0 ? 0 : problem.Demands[i].Units * pathsOf[i].Min(SectionsOf);
        }

        best = cost < best.Cost ? (unserved, cost) : best;
    }

    private void PlaceUnit(int unit, long unserved, long cost)
    {
        if ((unserved, cost + demandOfUnit.Length - unit).CompareTo(best) >= 0)
        {
            return;
        }

        if (unit == demandOfUnit.Length)
        {
            best = (unserved, cost);
            return;
        }

        foreach (
            var path in pathsOf[demandOfUnit[unit]]
                .Where(path => Array.TrueForAll(path.Links, link => load[link] < problem.Limits.WavelengthsPerFiber))
        )
        {
            Array.ForEach(path.Links, link => load[link]++);
            PlaceUnit(unit + 1, unserved, cost + SectionsOf(path));
            Array.ForEach(path.Links, link => load[link]--);
        }

        PlaceUnit(unit + 1, unserved + 1, cost);
    }

    private int SectionsOf(Walk path)
    {
        var (sections, km) = (0, 0.0);
        for (var i = 0; i < path.Links.Length; i++)
        {
            var (line, at) = placeOf[path.Links[i]];
            var before = line!.Nodes[at] == path.Nodes[i] ? at - 1 : at + 1;
            km += Km(path.Links[i]);
            if (i == 0 || placeOf[path.Links[i - 1]] != (line, before) || km > problem.Limits.ReachKm)
            {
                (sections, km) = (sections + 1, Km(path.Links[i]));
            }
        }

        return sections;
    }

    private sealed record Walk(int[] Links, string[] Nodes);
}
