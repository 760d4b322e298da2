namespace Lineweave.Core.Tests.Support;

/// <summary>
/// The optimum by trying everything: every partition of the links into valid line systems, and every simple path for
/// every unit. It is written from the definitions and uses nothing of the solvers.
/// </summary>
internal sealed class BruteForce
{
    private readonly ProblemSpec problem;
    private readonly List<Link[]>[] pathsOf;
    private readonly List<(Link[] Links, string[] Nodes)> validLines;

    // The line and the position of each link in the partition that is being tried.
    private readonly Dictionary<Link, (Link[] Line, string[] Nodes, int At)> placeOf = new(ReferenceEqualityComparer.Instance);

    private BruteForce(ProblemSpec problem)
    {
        this.problem = problem;
        pathsOf = [.. problem.Demands.Select(demand => SimplePaths(demand.Source, demand.Target, [])
            .Where(path => demand.Route?.SequenceEqual(path.Select(link => link.Id)) ?? true)
            .Where(path => !path.Any(link => link.LengthKm > problem.Limits.ReachKm)).ToList())];

        var installed = problem.LineSystems.Select(line => (Links: line.Links.Select(id => problem.Links.Single(link => link.Id == id)).ToArray(), Nodes: line.Nodes.ToArray())).ToList();
        var free = problem.Links.Except(installed.SelectMany(line => line.Links)).ToList();
        validLines = [.. installed, .. problem.Nodes.SelectMany(node => Lines([], [node.Id], free))
            .Where(line => string.CompareOrdinal(line.Links[0].Id + line.Nodes[0], line.Links[^1].Id + line.Nodes[^1]) < 0)];
    }

    public static (long Unserved, long Cost) Optimum(ProblemSpec problem) => new BruteForce(problem).Partitions();

    public static string? Across(Link link, string node) => link.Source == node ? link.Target : link.Target == node ? link.Source : null;

    private IEnumerable<Link[]> SimplePaths(string from, string to, string[] behind) => from == to
        ? [[]]
        : problem.Links.Where(link => Across(link, from) is { } far && !behind.Contains(far))
            .SelectMany(link => SimplePaths(Across(link, from)!, to, [.. behind, from]).Select(rest => (Link[])[link, .. rest]));

    private IEnumerable<(Link[] Links, string[] Nodes)> Lines(Link[] links, string[] nodes, List<Link> free)
    {
        var wouldPassTwice = nodes.Skip(1).SkipLast(1).Contains(nodes[^1]);
        return from link in free.Except(links)
               where !wouldPassTwice && Across(link, nodes[^1]) is not null
               let longer = (Links: (Link[])[.. links, link], Nodes: (string[])[.. nodes, Across(link, nodes[^1])!])
               where !(longer.Links.Length > problem.Limits.MaxLineLinks || longer.Links.Sum(each => each.LengthKm) > problem.Limits.MaxLineKm)
               from line in Lines(longer.Links, longer.Nodes, free).Prepend(longer)
               select line;
    }

    private (long Unserved, long Cost) Partitions()
    {
        if (problem.Links.FirstOrDefault(link => !placeOf.ContainsKey(link)) is not { } next)
        {
            return Price();
        }

        var best = (long.MaxValue, long.MaxValue);
        foreach (var (links, nodes) in validLines.Where(line => line.Links.Contains(next) && !line.Links.Any(placeOf.ContainsKey)))
        {
            for (var at = 0; at < links.Length; at++)
            {
                placeOf[links[at]] = (links, nodes, at);
            }

            best = new[] { best, Partitions() }.Min();
            Array.ForEach(links, link => placeOf.Remove(link));
        }

        return best;
    }

    private (long Unserved, long Cost) Price()
    {
        var options = problem.Demands.Select((demand, i) => pathsOf[i].Select(path => (Path: path, Sections: SectionsOf(path, demand.Source))).ToList()).ToList();
        if (problem.Limits.WavelengthsPerFiber is null)
        {
            return (problem.Demands.Where((_, i) => options[i].Count == 0).Sum(demand => demand.Units),
                problem.Demands.Select((demand, i) => demand.Units * options[i].Select(option => option.Sections).DefaultIfEmpty().Min()).Sum());
        }

        var units = problem.Demands.SelectMany((demand, i) => Enumerable.Repeat(i, (int)demand.Units)).ToArray();
        var load = problem.Links.ToDictionary(link => link.Id, _ => 0);
        var best = (Unserved: long.MaxValue, Cost: long.MaxValue);
        Place(0, 0, 0);
        return best;

        void Place(int unit, long unserved, long cost)
        {
            if ((unserved, cost + units.Length - unit).CompareTo(best) >= 0)
            {
                return;
            }

            if (unit == units.Length)
            {
                best = (unserved, cost);
                return;
            }

            foreach (var (path, sections) in options[units[unit]].Where(option => option.Path.All(link => load[link.Id] < problem.Limits.WavelengthsPerFiber)))
            {
                Array.ForEach(path, link => load[link.Id]++);
                Place(unit + 1, unserved, cost + sections);
                Array.ForEach(path, link => load[link.Id]--);
            }

            Place(unit + 1, unserved + 1, cost);
        }
    }

    private int SectionsOf(Link[] path, string source)
    {
        var (sections, km, here) = (0, 0.0, source);
        for (var i = 0; i < path.Length; here = Across(path[i], here)!, i++)
        {
            var (line, nodes, at) = placeOf[path[i]];
            var before = nodes[at] == here ? at - 1 : at + 1;
            km += path[i].LengthKm ?? 0;
            if (i == 0 || !ReferenceEquals(line.ElementAtOrDefault(before), path[i - 1]) || km > problem.Limits.ReachKm)
            {
                (sections, km) = (sections + 1, path[i].LengthKm ?? 0);
            }
        }

        return sections;
    }
}
