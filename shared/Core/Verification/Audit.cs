namespace Lineweave.Core.Verification;

/// <summary>The design under check, the problem that it answers, and the violations found so far.</summary>
internal sealed class Audit(ProblemSpec problem, Design design)
{
    /// <summary>Forgives rounding in sums of lengths.</summary>
    public const double SlackKm = 1e-6;

    public ProblemSpec Problem => problem;

    public Design Design => design;

    public bool MinimisesPrice => problem.Objective == Objective.Price;

    public List<Fault> Violations { get; } = [];

    public LightAudit Light { get; } = new(problem);

    public Dictionary<string, Link> Links { get; } = problem.Links.ToDictionary(link => link.Id);

    public Dictionary<string, Demand> Demands { get; } = problem.Demands.ToDictionary(demand => demand.Id);

    /// <summary>Each node's place in the problem.</summary>
    public Dictionary<string, int> NodeNumbers { get; } =
        Enumerable.Range(0, problem.Nodes.Count).ToDictionary(number => problem.Nodes[number].Id);

    /// <summary>Where the design's routes have the problem's live ones.</summary>
    public HashSet<int> LiveIndexes { get; } = [];

    /// <summary>The ids of the line systems that carry a live route.</summary>
    public HashSet<string> LinesInService { get; } =
    [
        .. from route in problem.LiveRoutes
        from section in route.Sections.Concat(route.Backup?.Sections ?? [])
        select section.LineSystem,
    ];

    /// <summary>
    /// The routes of known demands, with their fields. The others are reported where routes are walked.
    /// </summary>
    public IEnumerable<(string Field, Route Route, Demand Demand)> Routes => OfKnownDemands(design.Routes.Index());

    /// <summary>Those of <see cref="Routes"/> that are not live, and so must keep today's limits.</summary>
    public IEnumerable<(string Field, Route Route, Demand Demand)> NewRoutes =>
        OfKnownDemands(design.Routes.Index().Where(entry => !LiveIndexes.Contains(entry.Index)));

    /// <summary>The known links of a path. The others are reported where routes are walked.</summary>
    public IEnumerable<Link> LinksOf(IEnumerable<Section> path) =>
        path.SelectMany(section => section.Links).Where(Links.ContainsKey).Select(id => Links[id]);

    public void Report(string field, string reason, string message) =>
        Violations.Add(new Fault(field, reason, message));

    private IEnumerable<(string, Route, Demand)> OfKnownDemands(IEnumerable<(int Index, Route Item)> routes) =>
        from entry in routes
        where Demands.ContainsKey(entry.Item.Demand)
        select ($"routes[{entry.Index}]", entry.Item, Demands[entry.Item.Demand]);
}

/// <summary>A line system of the design, and the sections that were found to ride it.</summary>
internal sealed class AuditedLine(int index, LineSystem system)
{
    public string Field => $"lineSystems[{index}]";

    public LineSystem System => system;

    public string[] Links { get; } = [.. system.Links];

    /// <summary>The <see cref="Audit.NodeNumbers"/> along it, once it is known to be sound.</summary>
    public int[] NodeNumbers { get; set; } = [];

    /// <summary>The length of each link.</summary>
    public double[] Km { get; } = new double[system.Links.Count];

    /// <summary>Where it lists each link on which it has a fibre pair.</summary>
    public Dictionary<string, int> PositionOf { get; } = [];

    /// <summary>Its links exist and connect its nodes, so sections can be followed along it.</summary>
    public bool IsSound { get; set; }

    public List<Rider> Riders { get; } = [];
}

/// <summary>
/// A section of a route, on the links <paramref name="From"/> up to <paramref name="To"/> of its line.
/// </summary>
internal readonly record struct Rider(int From, int To, Route Route, Section Section);
