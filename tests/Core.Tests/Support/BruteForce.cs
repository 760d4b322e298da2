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
    private readonly Place[] placeOf;
    private readonly int[] load;
    private readonly int[] demandOfUnit;
    private (long Unserved, long Cost) best = (long.MaxValue, long.MaxValue);

    private BruteForce(ProblemSpec problem)
    {
        this.problem = problem;
        placeOf = new Place[problem.Links.Count];
        load = new int[problem.Links.Count];
        demandOfUnit = problem.Limits.WavelengthsPerFiber is null
            ? []
            : [.. problem.Demands.SelectMany((demand, i) => Enumerable.Repeat(i, (int)demand.Units))];
        pathsOf = [.. problem.Demands.Select(PathsOf)];

        // Each line is filed under its lowest link, which is where the partitioning meets it first.
        var lines = ValidLines();
        linesWith = [.. problem.Links.Select((_, link) => lines.Where(line => line.Links.Min() == link).ToArray())];
        Partition(0);
    }

    public static (long Unserved, long Cost) Optimum(ProblemSpec problem) =>
        Known.GetOrAdd(Seeded.Print(problem), _ => new BruteForce(problem).best);

    /// <returns>The link's other end, or null if it does not touch the node.</returns>
    public static string? Across(Link link, string node)
    {
        if (link.Source == node)
        {
            return link.Target;
        }

        return link.Target == node ? link.Source : null;
    }

    private static bool IsDistinct(string[] nodes) => nodes.Distinct().Count() == nodes.Length;

    /// <summary>True for one of the two directions in which a line can be walked.</summary>
    private static bool IsForwards(Walk line)
    {
        var start = (line.Links[0], line.Nodes[0]);
        var end = (line.Links[^1], line.Nodes[^1]);
        return start.CompareTo(end) < 0;
    }

    private double Km(int link) => problem.Links[link].LengthKm ?? 0;

    private Walk[] PathsOf(Demand demand)
    {
        var paths = Walks(new Walk([], [demand.Source]), IsAllowed);
        return [.. paths.Where(path => path.Nodes[^1] == demand.Target && KeepsGivenRoute(path))];

        bool IsAllowed(Walk path)
        {
            var isPastReach = Km(path.Links[^1]) > problem.Limits.ReachKm;
            return IsDistinct(path.Nodes) && !isPastReach;
        }

        bool KeepsGivenRoute(Walk path) =>
            demand.Route is null || demand.Route.SequenceEqual(path.Links.Select(link => problem.Links[link].Id));
    }

    /// <summary>The installed line systems, and every line system that could be built on the other links.</summary>
    private List<Walk> ValidLines()
    {
        var ids = problem.Links.Select(link => link.Id).ToList();
        var installed = new List<Walk>();
        foreach (var line in problem.LineSystems)
        {
            var links = line.Links.Select(id => ids.IndexOf(id));
            installed.Add(new Walk([.. links], [.. line.Nodes]));
        }

        var designed = problem.Nodes.SelectMany(node => Walks(new Walk([], [node.Id]), IsAllowed));
        return [.. installed, .. designed.Where(IsForwards)];

        bool IsAllowed(Walk line)
        {
            var isProper = IsDistinct(line.Nodes[1..^1]);
            var takesInstalledLink = installed.Any(other => other.Links.Contains(line.Links[^1]));
            var hasTooManyLinks = line.Links.Length > problem.Limits.MaxLineLinks;
            var isTooLong = line.Links.Sum(Km) > problem.Limits.MaxLineKm;
            return isProper && !takesInstalledLink && !hasTooManyLinks && !isTooLong;
        }
    }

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

        foreach (var line in linesWith[link].Where(IsUnplaced))
        {
            for (var at = 0; at < line.Links.Length; at++)
            {
                placeOf[line.Links[at]] = new Place(line, at);
            }

            Partition(link + 1);
            foreach (var each in line.Links)
            {
                placeOf[each] = default;
            }
        }
    }

    private bool IsUnplaced(Walk line) => line.Links.All(link => placeOf[link].Line is null);

    private void Price()
    {
        if (problem.Limits.WavelengthsPerFiber is not null)
        {
            PlaceUnit(unit: 0, unserved: 0, cost: 0);
            return;
        }

        var unserved = 0L;
        var cost = 0L;
        for (var i = 0; i < pathsOf.Length && cost < best.Cost; i++)
        {
            var units = problem.Demands[i].Units;
            if (pathsOf[i].Length == 0)
            {
                unserved += units;
            }
            else
            {
                cost += units * pathsOf[i].Min(SectionsOf);
            }
        }

        if (cost < best.Cost)
        {
            best = (unserved, cost);
        }
    }

    private void PlaceUnit(int unit, long unserved, long cost)
    {
        // At best, each unit that is left is carried in one section.
        var unitsLeft = demandOfUnit.Length - unit;
        if ((unserved, cost + unitsLeft).CompareTo(best) >= 0)
        {
            return;
        }

        if (unit == demandOfUnit.Length)
        {
            best = (unserved, cost);
            return;
        }

        foreach (var path in pathsOf[demandOfUnit[unit]].Where(HasRoom))
        {
            AddLoad(path, 1);
            PlaceUnit(unit + 1, unserved, cost + SectionsOf(path));
            AddLoad(path, -1);
        }

        PlaceUnit(unit + 1, unserved + 1, cost);
    }

    private bool HasRoom(Walk path) => path.Links.All(link => load[link] < problem.Limits.WavelengthsPerFiber);

    private void AddLoad(Walk path, int units)
    {
        foreach (var link in path.Links)
        {
            load[link] += units;
        }
    }

    private int SectionsOf(Walk path)
    {
        var sections = 0;
        var km = 0.0;
        for (var i = 0; i < path.Links.Length; i++)
        {
            var (line, at) = placeOf[path.Links[i]];
            var runsWithLine = line!.Nodes[at] == path.Nodes[i];
            var placeBefore = new Place(line, runsWithLine ? at - 1 : at + 1);
            var staysOnLine = i > 0 && placeOf[path.Links[i - 1]] == placeBefore;
            km += Km(path.Links[i]);
            if (!staysOnLine || km > problem.Limits.ReachKm)
            {
                sections++;
                km = Km(path.Links[i]);
            }
        }

        return sections;
    }

    private sealed record Walk(int[] Links, string[] Nodes);

    /// <summary>A link's line, and its position along it.</summary>
    private readonly record struct Place(Walk? Line, int At);
}
