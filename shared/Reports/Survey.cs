namespace Lineweave.Reports;

/// <summary>A valid design beside its problem, with the figures that every report needs. They are counted here, since a design from elsewhere has none.</summary>
internal sealed class Survey
{
    public Survey(ProblemSpec problem, Design design)
    {
        Problem = problem;
        Links = problem.Links.ToDictionary(link => link.Id);
        HasLengths = problem.Links.Any(link => link.LengthKm is not null);
        Demands = problem.Demands.ToDictionary(demand => demand.Id);
        SiteIndex = problem.Nodes.Index().ToDictionary(node => node.Item.Id, node => node.Index);
        PlaceOf = design
            .LineSystems.SelectMany((line, number) => line.Links.Select((link, position) => (link, (number, position))))
            .ToDictionary();
        Design = design;
        Loads = CountLoads();

        // Prices may have been given only when the design was made.
        Materials =
            problem.Prices is null
            && design.Materials is { Total.Price: not null } priced
            && priced.Sites.Select(site => site.Node).SequenceEqual(problem.Nodes.Select(node => node.Id))
                ? priced
                : Core.Planning.Building.Materials.Count(problem, design.LineSystems, design.Routes);
        var carried = design.Routes.Sum(route => route.Units);
        Design = design.Summary is not null
            ? design
            : design with
            {
                Summary = new Summary
                {
                    CarriedUnits = carried,
                    UnservedUnits = design.Unserved.Sum(entry => entry.Units),
                    Conversions = design.Cost - carried,
                    LongestSectionKm = design
                        .Routes.SelectMany(route => route.Sections)
                        .Select(section => KmOf(section.Links))
                        .DefaultIfEmpty()
                        .Max(),
                    PeakWavelengths = Loads.SelectMany(loads => loads).DefaultIfEmpty().Max(),
                },
            };
    }

    public ProblemSpec Problem { get; }

    public Design Design { get; }

    public BillOfMaterials Materials { get; }

    public Dictionary<string, Link> Links { get; }

    public Dictionary<string, Demand> Demands { get; }

    public Dictionary<string, int> SiteIndex { get; }

    /// <summary>For each link, its line system's number and its position there.</summary>
    public Dictionary<string, (int Line, int Position)> PlaceOf { get; }

    /// <summary>The units on each link of each line system.</summary>
    public long[][] Loads { get; }

    public bool HasLengths { get; }

    public double KmOf(IEnumerable<string> links) => Math.Round(links.Sum(link => Links[link].LengthKm ?? 0), 3);

    /// <summary>The positions among its line system's sites at which a section starts and ends.</summary>
    public (int Line, int From, int To) StretchOf(Section section)
    {
        var (line, first) = PlaceOf[section.Links[0]];
        return Design.LineSystems[line].Nodes[first] == section.Source
            ? (line, first, first + section.Links.Count)
            : (line, first + 1, first + 1 - section.Links.Count);
    }

    private long[][] CountLoads()
    {
        var changes = Design.LineSystems.Select(line => new long[line.Nodes.Count]).ToArray();
        foreach (var route in Design.Routes)
        {
            foreach (var (line, from, to) in route.Sections.Select(StretchOf))
            {
                changes[line][Math.Min(from, to)] += route.Units;
                changes[line][Math.Max(from, to)] -= route.Units;
            }
        }

        return Array.ConvertAll(changes, steps =>
        {
            var load = 0L;
            return Array.ConvertAll(steps[..^1], step => load += step);
        });
    }
}
