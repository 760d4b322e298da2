using Lineweave.Reports.Growing;

namespace Lineweave.Reports;

/// <summary>A line system over a link, by its number, and the link's position there.</summary>
internal readonly record struct LinkPlace(int Line, int Position);

/// <summary>A section's line system, and the positions among its sites at which the section starts and ends.</summary>
internal readonly record struct LineStretch(int Line, int From, int To)
{
    /// <summary>The same links, in the line's own direction.</summary>
    public LineStretch Forwards() => new(Line, Math.Min(From, To), Math.Max(From, To));
}

/// <summary>
/// A valid design beside its problem, with the figures that every report needs. They are counted here, since a design
/// from elsewhere has none.
/// </summary>
internal sealed class Survey
{
    private readonly long[][] backupLoads;
    private readonly ILookup<string, LinkPlace> placesByLink;
    private readonly Dictionary<(string Line, string Link), LinkPlace> placeOnLine = [];

    public Survey(ProblemSpec problem, Design design)
    {
        Problem = problem;
        Links = problem.Links.ToDictionary(link => link.Id);
        HasLengths = problem.Links.Any(link => link.LengthKm is not null);
        HasProtection = problem.Demands.Any(demand => ProtectionOf(demand) is not null);
        HasLengthLimits =
            problem.Limits.MaxStretch is not null || problem.Demands.Any(demand => demand.MaxKm is not null);
        Demands = problem.Demands.ToDictionary(demand => demand.Id);
        SiteIndex = problem.Nodes.Index().ToDictionary(node => node.Item.Id, node => node.Index);
        placesByLink = PlacesIn(design);
        foreach (var place in placesByLink.SelectMany(places => places))
        {
            var line = design.LineSystems[place.Line];
            placeOnLine.TryAdd((line.Id, line.Links[place.Position]), place);
        }

        Growth = Growth.Of(problem, design);
        Lighting = new Lighting(problem, design);
        Spending = Spending.Of(problem, design);
        Design = design;
        Signal = SignalFigures.Of(problem);
        Loads = CountLoads(Paths);
        backupLoads = CountLoads(Paths.Where(path => path.IsBackup));
        Materials = Spending?.Bill ?? MaterialsOf(problem, design);
        if (design.Summary is null)
        {
            Design = design with { Summary = Summarise() };
        }
    }

    public ProblemSpec Problem { get; }

    public Design Design { get; }

    public BillOfMaterials Materials { get; }

    /// <summary>Null when signal quality is not limited.</summary>
    public SignalFigures? Signal { get; }

    public Dictionary<string, Link> Links { get; }

    public Dictionary<string, Demand> Demands { get; }

    public Dictionary<string, int> SiteIndex { get; }

    public Lighting Lighting { get; }

    /// <summary>Null unless the objective is the price.</summary>
    public Spending? Spending { get; }

    /// <summary>Null unless the problem has live or freed routes.</summary>
    public Growth? Growth { get; }

    /// <summary>The units on each link of each line system, backups included.</summary>
    public long[][] Loads { get; }

    public bool HasLengths { get; }

    /// <summary>Whether any demand asks for a backup.</summary>
    public bool HasProtection { get; }

    /// <summary>Whether the length of any demand's paths is limited.</summary>
    public bool HasLengthLimits { get; }

    /// <summary>Every working path, each followed by its backup.</summary>
    public IEnumerable<RoutePath> Paths => Design.Routes.SelectMany(RoutePath.AllOf);

    /// <summary>The protection that a demand asks for, as a word.</summary>
    public static string? ProtectionOf(Demand demand) =>
        demand.Protection switch
        {
            Protection.Link => "link",
            Protection.Node => "node",
            _ => null,
        };

    /// <summary>A given route is exempt from the limit.</summary>
    public double? MaxStretchOf(Demand demand) => demand.Route is { Count: > 0 } ? null : Problem.Limits.MaxStretch;

    /// <summary>One for each lit fibre pair, so none for a dark link.</summary>
    public IEnumerable<LinkPlace> PlacesOf(string link) => placesByLink[link];

    public IEnumerable<string> LineIdsOn(Link link) =>
        PlacesOf(link.Id).Select(place => Design.LineSystems[place.Line].Id);

    /// <summary>On all its lit pairs together.</summary>
    public long LineAmplifiersOn(Link link) => Lighting.PairsOn(link) * (Signal?.LineAmplifiersOn(link) ?? 0);

    /// <summary>On all its lit pairs together.</summary>
    public long LoadOn(Link link) => LoadOn(link, Loads);

    public long BackupLoadOn(Link link) => LoadOn(link, backupLoads);

    public List<string> SitesAlong(RoutePath path)
    {
        List<string> sites = [path.Sections[0].Source];
        foreach (var link in path.Links.Select(id => Links[id]))
        {
            var farEnd = link.Source == sites[^1] ? link.Target : link.Source;
            sites.Add(farEnd);
        }

        return sites;
    }

    /// <summary>In kilometres, or null in a network without lengths.</summary>
    public double? LengthOf(IEnumerable<string> links) => HasLengths ? KmOf(links) : null;

    /// <summary>To the nearest metre.</summary>
    public double KmOf(IEnumerable<string> links) =>
        Math.Round(links.Sum(link => Links[link].LengthKm ?? 0), digits: 3);

    public LineStretch StretchOf(Section section)
    {
        var first = placeOnLine[(section.LineSystem, section.Links[0])];
        var runsForwards = Design.LineSystems[first.Line].Nodes[first.Position] == section.Source;
        var from = runsForwards ? first.Position : first.Position + 1;
        var to = runsForwards ? from + section.Links.Count : from - section.Links.Count;
        return new LineStretch(first.Line, from, to);
    }

    private static ILookup<string, LinkPlace> PlacesIn(Design design)
    {
        var places =
            from line in design.LineSystems.Index()
            from link in line.Item.Links.Index()
            select (Link: link.Item, Place: new LinkPlace(line.Index, link.Index));
        return places.ToLookup(entry => entry.Link, entry => entry.Place);
    }

    private static BillOfMaterials MaterialsOf(ProblemSpec problem, Design design)
    {
        var counted = Core.Planning.Building.Materials.Count(problem, design.LineSystems, design.Routes);

        // Prices may have been given only when the design was made.
        if (problem.Prices is null && design.Materials is { Total.Price: not null } priced)
        {
            var pricedSites = priced.Sites.Select(site => site.Node);
            if (pricedSites.SequenceEqual(problem.Nodes.Select(node => node.Id)))
            {
                return WithAmplifiersOf(counted, priced);
            }
        }

        return counted;
    }

    /// <summary>The design may have been made without a signal limit, or with other spans.</summary>
    private static BillOfMaterials WithAmplifiersOf(BillOfMaterials counted, BillOfMaterials priced)
    {
        var sites = priced.Sites.Zip(counted.Sites, (site, recount) =>
            site with
            {
                Equipment = Merged(site.Equipment, recount.Equipment),
            }
        );
        return new BillOfMaterials(Merged(priced.Total, counted.Total), [.. sites]);

        static Equipment Merged(Equipment stated, Equipment recount) => stated with { Amplifiers = recount.Amplifiers };
    }

    private static long[] RunningTotals(long[] changes)
    {
        var totals = changes.ToArray();
        for (var position = 1; position < totals.Length; position++)
        {
            totals[position] += totals[position - 1];
        }

        return totals;
    }

    private long LoadOn(Link link, long[][] loads) => PlacesOf(link.Id).Sum(place => loads[place.Line][place.Position]);

    /// <summary>Notes how the load changes at each site of a line, and adds that up along its links.</summary>
    private long[][] CountLoads(IEnumerable<RoutePath> paths)
    {
        var changes = Design.LineSystems.Select(line => new long[line.Nodes.Count]).ToArray();
        foreach (var path in paths)
        {
            foreach (var (line, from, to) in path.Sections.Select(StretchOf))
            {
                changes[line][Math.Min(from, to)] += path.Route.Units;
                changes[line][Math.Max(from, to)] -= path.Route.Units;
            }
        }

        return Array.ConvertAll(changes, atSites => RunningTotals(atSites[..^1]));
    }

    private Summary Summarise()
    {
        var carried = Design.Routes.Sum(route => route.Units);
        var withBackup = Design.Routes.Where(route => route.Backup is not null).Sum(route => route.Units);
        var sections = Paths.SelectMany(path => path.Sections);
        return new Summary
        {
            CarriedUnits = carried,
            UnservedUnits = Design.Unserved.Sum(entry => entry.Units),
            ProtectedUnits = withBackup,
            UnprotectedUnits = Design.Unprotected.Sum(entry => entry.Units),
            Conversions = Design.Cost - carried - withBackup,
            LongestSectionKm = sections.Select(section => KmOf(section.Links)).DefaultIfEmpty().Max(),
            PeakWavelengths = Loads.SelectMany(loads => loads).DefaultIfEmpty().Max(),
        };
    }
}
