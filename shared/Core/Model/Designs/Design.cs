namespace Lineweave.Core;

/// <summary>Line systems, routes and wavelengths for a problem.</summary>
public sealed record Design
{
    /// <summary>The sum over routes of units times sections, those of backups included.</summary>
    public long Cost { get; init; }

    /// <summary>Proven: no valid design that carries and protects the same units costs less.</summary>
    public long LowerBound { get; init; }

    /// <summary>The cost equals the lower bound, and no further unit could have been carried or protected.</summary>
    public bool Optimal { get; init; }

    /// <summary>
    /// Under <see cref="Objective.Price"/>, proven as <see cref="LowerBound"/> is. <see cref="Optimal"/> then says that
    /// the price meets it.
    /// </summary>
    public double? PriceBound { get; init; }

    /// <summary>The algorithm that found this design.</summary>
    public string Algorithm { get; init; } = "";

    /// <summary>
    /// Every link is in exactly one, or under <see cref="Objective.Price"/> in none to all its fibre pairs.
    /// </summary>
    public IReadOnlyList<LineSystem> LineSystems { get; init; } = [];

    /// <summary>The carried units, in the order of the demands.</summary>
    public IReadOnlyList<Route> Routes { get; init; } = [];

    /// <summary>The units that are not carried.</summary>
    public IReadOnlyList<Unserved> Unserved { get; init; } = [];

    /// <summary>The units that are carried without the backup that they asked for.</summary>
    public IReadOnlyList<Unprotected> Unprotected { get; init; } = [];

    /// <summary>The strongest statement about the cost that is proven for this input.</summary>
    public string Guarantee { get; init; } = "";

    /// <summary>The best cost of each algorithm that ran, cheapest first.</summary>
    public IReadOnlyList<Candidate> Candidates { get; init; } = [];

    /// <summary>The headline figures. A design from elsewhere may have none.</summary>
    public Summary? Summary { get; init; }

    /// <summary>The equipment that the design needs. A design from elsewhere may have none.</summary>
    public BillOfMaterials? Materials { get; init; }

    /// <summary>What it adds to the network in service. Set when the problem has live or freed routes.</summary>
    public WorkOrder? WorkOrder { get; init; }

    /// <summary>What a planner should know before using the design.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Made with <see cref="SolveOptions.AllowRepeatedNodes"/>.</summary>
    public bool RepeatedNodesAllowed { get; init; }

    /// <summary>
    /// It was taken before its budget was used, so a full run may find a better one. A time limit that has run its
    /// course does not count.
    /// </summary>
    public bool CutShort { get; init; }
}

/// <summary>The best result of one algorithm: its cost, and the units it left out for lack of capacity.</summary>
public sealed record Candidate(string Algorithm, long Cost, long BlockedUnits)
{
    /// <summary>The units that it carried without the backup that they asked for.</summary>
    public long UnprotectedUnits { get; init; }

    /// <summary>Set under <see cref="Objective.Price"/>.</summary>
    public double? Price { get; init; }
}
