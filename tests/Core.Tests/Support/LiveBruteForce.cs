namespace Lineweave.Core.Tests.Support;

/// <summary>
/// The optimum on a network whose lines are all installed, by trying every way and every wavelength on every link for
/// each new unit. It is written from the definitions and uses nothing of the solvers.
/// </summary>
internal sealed class LiveBruteForce
{
    private readonly ProblemSpec problem;
    private readonly PathRules rules;
    private readonly HashSet<(string Link, long Wavelength)> lit = [];
    private readonly List<(Demand Demand, Way[] Ways)> newUnits = [];
    private Figures best = new(long.MaxValue, long.MaxValue, long.MaxValue);

    private LiveBruteForce(ProblemSpec problem)
    {
        this.problem = problem;
        rules = new PathRules(problem);
        foreach (var section in problem.LiveRoutes.SelectMany(route => route.Sections))
        {
            lit.UnionWith(
                section.Links.SelectMany(_ => LiveSketch.NumbersOf(section), (link, number) => (link, number))
            );
        }

        foreach (var demand in problem.Demands)
        {
            var live = problem.LiveRoutes.Where(route => route.Demand == demand.Id).Sum(route => route.Units);
            newUnits.AddRange(Enumerable.Repeat((demand, rules.WaysOf(demand)), (int)(demand.Units - live)));
        }

        var liveCost = problem.LiveRoutes.Sum(route => route.Units * route.Sections.Count);
        PlaceUnit(unit: 0, new Figures(0, 0, liveCost));
    }

    /// <summary>For a problem with a capacity, whose live routes neither have nor want a backup.</summary>
    public static Figures Best(ProblemSpec problem) => new LiveBruteForce(problem).best;

    private void PlaceUnit(int unit, Figures soFar)
    {
        // At best, each unit that is left is carried in one section.
        if (!(soFar with { Cost = soFar.Cost + newUnits.Count - unit }).Beats(best))
        {
            return;
        }

        if (unit == newUnits.Count)
        {
            best = soFar;
            return;
        }

        var (demand, ways) = newUnits[unit];
        foreach (var way in ways)
        {
            var unprotected = way.Backup is null && PathRules.WantsBackup(demand) ? 1 : 0;
            Ride(way.Paths, from: 0, soFar.Plus(new Figures(0, unprotected, 0)), unit);
        }

        PlaceUnit(unit + 1, soFar.Plus(Figures.OfUnservedUnit));
    }

    /// <summary>Tries every next section of the first path, on every wavelength.</summary>
    private void Ride(Walk[] paths, int from, Figures soFar, int unit)
    {
        if (paths.Length == 0)
        {
            PlaceUnit(unit + 1, soFar);
            return;
        }

        var path = paths[0].Links;
        if (from == path.Length)
        {
            Ride(paths[1..], from: 0, soFar, unit);
            return;
        }

        for (var to = from + 1; to <= path.Length && IsSection(path[from..to]); to++)
        {
            for (var wavelength = 1L; wavelength <= problem.Limits.WavelengthsPerFiber; wavelength++)
            {
                var wanted = path[from..to].Select(link => (problem.Links[link].Id, wavelength)).ToList();
                if (!lit.Overlaps(wanted))
                {
                    lit.UnionWith(wanted);
                    Ride(paths, to, soFar with { Cost = soFar.Cost + 1 }, unit);
                    lit.ExceptWith(wanted);
                }
            }
        }
    }

    private bool IsSection(int[] links)
    {
        string[] ids = [.. links.Select(link => problem.Links[link].Id)];
        var lines = problem.LineSystems.SelectMany(line =>
            new string[][] { [.. line.Links], [.. line.Links.Reverse()] }
        );
        return rules.IsTransparent(links) && lines.Any(line => line.AsSpan().IndexOf(ids) >= 0);
    }
}
