namespace Lineweave.Core;

/// <summary>A problem as its author wrote it. <see cref="Problem.From"/> validates it.</summary>
public sealed record ProblemSpec
{
    /// <summary>A label for people.</summary>
    public string Name { get; init; } = "";

    /// <summary>The sites.</summary>
    public IReadOnlyList<Node> Nodes { get; init; } = [];

    /// <summary>The dark fibre. Parallel links are separate fibres.</summary>
    public IReadOnlyList<Link> Links { get; init; } = [];

    /// <summary>The traffic to carry.</summary>
    public IReadOnlyList<Demand> Demands { get; init; } = [];

    /// <summary>Installed line systems, which stay as they are.</summary>
    public IReadOnlyList<LineSystem> LineSystems { get; init; } = [];

    /// <summary>
    /// Routes in service on the installed line systems. Each keeps its sections and wavelengths, whatever the limits on
    /// reach, signal and latency.
    /// </summary>
    public IReadOnlyList<Route> LiveRoutes { get; init; } = [];

    /// <summary>
    /// Routes that are taken out of service. The <see cref="WorkOrder"/> uses their equipment before it buys any.
    /// </summary>
    public IReadOnlyList<Route> FreedRoutes { get; init; } = [];

    /// <summary>What the equipment can do.</summary>
    public Limits Limits { get; init; } = new();

    /// <summary>Unit prices for the bill of materials.</summary>
    public Prices? Prices { get; init; }

    /// <summary>What the design minimises.</summary>
    public Objective Objective { get; init; }
}

/// <summary>What a design minimises, once it carries and protects all it can.</summary>
public enum Objective
{
    /// <summary>The cost in sections. Every link lights one fibre pair.</summary>
    Sections,

    /// <summary>The price of the materials. A link lights from none to all of its fibre pairs.</summary>
    Price,
}

/// <summary>A site. Its coordinates only place it in a drawing.</summary>
public sealed record Node(
    string Id,
    double? Latitude = null,
    double? Longitude = null,
    double? X = null,
    double? Y = null
);

/// <summary>A duplex fibre between two nodes.</summary>
public sealed record Link(string Id, string Source, string Target, double? LengthKm = null)
{
    /// <summary>Names of ducts, bridges and the like. Links with a name in common fail together.</summary>
    public IReadOnlyList<string> RiskGroups { get; init; } = [];

    /// <summary>The signal quality that the link alone would give, in 0.1 nm. Left out, it is estimated.</summary>
    public double? GsnrDb { get; init; }

    /// <summary>The fibre between its amplifiers, from source to target. Left out, the length is cut evenly.</summary>
    public IReadOnlyList<FiberSpan> Spans { get; init; } = [];

    /// <summary>How many line systems may run over it under <see cref="Objective.Price"/>. 1 if left out.</summary>
    public int? FiberPairs { get; init; }

    /// <summary>Where it runs on the ground, from source to target. Only drawings use it.</summary>
    public IReadOnlyList<Waypoint> Course { get; init; } = [];
}

/// <summary>A point along a link, in degrees.</summary>
public readonly record struct Waypoint(double Longitude, double Latitude);

/// <summary>Fibre between two amplifiers. One that is too long for them is cut like a link.</summary>
public sealed record FiberSpan(double LengthKm)
{
    /// <summary>Left out, it is <see cref="Limits.FiberLossDbPerKm"/>.</summary>
    public double? LossDbPerKm { get; init; }

    /// <summary>Of connectors, splices and attenuators.</summary>
    public double ExtraLossDb { get; init; }
}

/// <summary>A request for duplex wavelengths. With a route of link ids, it keeps that route.</summary>
public sealed record Demand(
    string Id,
    string Source,
    string Target,
    long Units = 1,
    IReadOnlyList<string>? Route = null
)
{
    /// <summary>Whether each unit also has a backup path. Left out, it has none.</summary>
    public Protection? Protection { get; init; }

    /// <summary>Neither the working path nor the backup is longer.</summary>
    public double? MaxKm { get; init; }
}

/// <summary>What a demand's units survive, by a backup path that is lit all the time (1+1).</summary>
public enum Protection
{
    /// <summary>There is no backup.</summary>
    None,

    /// <summary>The backup shares no link and no risk group with the working path.</summary>
    Link,

    /// <summary>Nor does it share a node, but for its two ends.</summary>
    Node,
}

/// <summary>A trail of links that light follows without conversion.</summary>
public sealed record LineSystem(string Id, IReadOnlyList<string> Nodes, IReadOnlyList<string> Links);

/// <summary>The longest section, the longest designed line system, and the most units on a link.</summary>
public sealed record Limits(
    double? ReachKm = null,
    double? MaxLineKm = null,
    int? MaxLineLinks = null,
    long? WavelengthsPerFiber = null
)
{
    /// <summary>No working path is longer than this times its demand's shortest. Given routes are exempt.</summary>
    public double? MaxStretch { get; init; }

    /// <summary>No section's generalised signal-to-noise ratio, in 0.1 nm, is lower.</summary>
    public double? MinGsnrDb { get; init; }

    /// <summary>Transmitter, add and drop together, once a section. 35.9 if left out.</summary>
    public double? AddDropSnrDb { get; init; }

    /// <summary>Kept in hand above <see cref="MinGsnrDb"/>, for ageing and repairs. 0 if left out.</summary>
    public double? SystemMarginDb { get; init; }

    /// <summary>For links whose signal quality is estimated. 0.2 if left out.</summary>
    public double? FiberLossDbPerKm { get; init; }

    /// <summary>The distance between amplifiers that estimates aim for. 90 if left out.</summary>
    public double? SpanKm { get; init; }
}

/// <summary>The price of one piece of each kind of equipment.</summary>
public sealed record Prices(double EndTerminal = 0, double Oadm = 0, double Transponder = 0, double Regenerator = 0)
{
    /// <summary>For each kilometre of each lit fibre pair: amplifiers, huts, lease.</summary>
    public double FiberKm { get; init; }

    /// <summary>For each end of each lit fibre pair, were every site a ROADM. It prices only that comparison.</summary>
    public double? RoadmDegree { get; init; }
}
