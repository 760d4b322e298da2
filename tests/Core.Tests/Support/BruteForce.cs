using System.Collections.Concurrent;

namespace Lineweave.Core.Tests.Support;

/// <summary>
/// The optimum by trying everything: every partition of the links into valid line systems, and every simple path for
/// every unit. It is written from the definitions and uses nothing of the solvers.
/// </summary>
internal sealed class BruteForce
{
    private static readonly ConcurrentDictionary<string, Figures> Known = new();

    private readonly ProblemSpec problem;
    private readonly PathRules rules;
    private readonly Way[][] waysOf;
    private readonly Walk[][] linesWith;

    // Where each link lies in the partition that is being tried.
    private readonly Place[] placeOf;
    private readonly int[] load;
    private readonly int[] demandOfUnit;
    private Figures best = new(long.MaxValue, long.MaxValue, long.MaxValue);

    private BruteForce(ProblemSpec problem)
    {
        this.problem = problem;
        placeOf = new Place[problem.Links.Count];
        load = new int[problem.Links.Count];
        demandOfUnit = problem.Limits.WavelengthsPerFiber is null
            ? []
            : [.. problem.Demands.SelectMany((demand, i) => Enumerable.Repeat(i, (int)demand.Units))];
        rules = new PathRules(problem);
        waysOf = [.. problem.Demands.Select(rules.WaysOf)];

        // Each line is filed under its lowest link, which is where the partitioning meets it first.
        var lines = ValidLines();
        linesWith = [.. problem.Links.Select((_, link) => lines.Where(line => line.Links.Min() == link).ToArray())];
        Partition(0);
    }

    /// <summary>For a problem without protection.</summary>
    public static (long Unserved, long Cost) Optimum(ProblemSpec problem)
    {
        var best = Best(problem);
        return (best.Unserved, best.Cost);
    }

    public static Figures Best(ProblemSpec problem) =>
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

        var designed = problem.Nodes.SelectMany(node => rules.Walks(new Walk([], [node.Id]), IsAllowed));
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
            PlaceUnit(unit: 0, firstWay: 0, default);
            return;
        }

        Figures figures = default;
        for (var i = 0; i < waysOf.Length && figures.Beats(best); i++)
        {
            var demand = problem.Demands[i];
            var ofUnit = waysOf[i].Select(way => FiguresOf(way, demand)).Append(Figures.OfUnservedUnit).Min();
            figures = figures.Plus(ofUnit, demand.Units);
        }

        if (figures.Beats(best))
        {
            best = figures;
        }
    }

    /// <summary>The units of one demand are alike, so they take their ways in order.</summary>
    private void PlaceUnit(int unit, int firstWay, Figures soFar)
    {
        // At best, each unit that is left is carried in one section.
        var unitsLeft = demandOfUnit.Length - unit;
        if (!(soFar with { Cost = soFar.Cost + unitsLeft }).Beats(best))
        {
            return;
        }

        if (unitsLeft == 0)
        {
            best = soFar;
            return;
        }

        var demand = demandOfUnit[unit];
        var ways = waysOf[demand];
        var isNextAlike = unitsLeft > 1 && demandOfUnit[unit + 1] == demand;
        for (var choice = firstWay; choice < ways.Length; choice++)
        {
            if (HasRoom(ways[choice]))
            {
                AddLoad(ways[choice], 1);
                PlaceUnit(
                    unit + 1,
                    isNextAlike ? choice : 0,
                    soFar.Plus(FiguresOf(ways[choice], problem.Demands[demand]))
                );
                AddLoad(ways[choice], -1);
            }
        }

        PlaceUnit(unit + 1, isNextAlike ? ways.Length : 0, soFar.Plus(Figures.OfUnservedUnit));
    }

    private Figures FiguresOf(Way way, Demand demand)
    {
        var lacksBackup = way.Backup is null && PathRules.WantsBackup(demand);
        return new Figures(Unserved: 0, lacksBackup ? 1 : 0, way.Paths.Sum(SectionsOf));
    }

    private bool HasRoom(Way way) =>
        way.Paths.All(path => path.Links.All(link => load[link] < problem.Limits.WavelengthsPerFiber));

    private void AddLoad(Way way, int units)
    {
        foreach (var link in way.Paths.SelectMany(path => path.Links))
        {
            load[link] += units;
        }
    }

    private int SectionsOf(Walk path)
    {
        var sections = 0;
        var start = 0;
        for (var i = 0; i < path.Links.Length; i++)
        {
            var (line, at) = placeOf[path.Links[i]];
            var runsWithLine = line!.Nodes[at] == path.Nodes[i];
            var placeBefore = new Place(line, runsWithLine ? at - 1 : at + 1);
            var staysOnLine = i > 0 && placeOf[path.Links[i - 1]] == placeBefore;
            if (!staysOnLine || !rules.IsTransparent(path.Links[start..(i + 1)]))
            {
                sections++;
                start = i;
            }
        }

        return sections;
    }

    /// <summary>A link's line, and its position along it.</summary>
    private readonly record struct Place(Walk? Line, int At);
}
