using Lineweave.Formats.Tables;

namespace Lineweave.Formats.Reading;

/// <summary>What a file was given for.</summary>
internal enum Role
{
    Network,
    Sites,
    Demands,
    Prices,
}

internal enum SiteKind
{
    Ordinary,

    /// <summary>A fork in the fibre, which gets no generated demand.</summary>
    Junction,

    /// <summary>It only parts two spans of a link.</summary>
    Amplifier,

    /// <summary>It only joins two fibres of a span.</summary>
    Splice,

    /// <summary>An amplifier if it has two links.</summary>
    Unstated,
}

/// <summary>
/// Longitude and latitude, or a place in a drawing. Where the format does not say which, it is taken for the former.
/// </summary>
internal readonly record struct Position(double X, double Y, bool IsDrawn = false)
{
    public static Position? Of(double? x, double? y, bool isDrawn = false) =>
        x is null || y is null ? null : new(x.Value, y.Value, isDrawn);
}

/// <param name="Key">What the file's links and demands call it.</param>
/// <param name="Label">What people call it. It need not be unique.</param>
/// <param name="Position">Where it lies.</param>
/// <param name="Place">Where the file lists it.</param>
/// <param name="Kind">What it can do.</param>
internal sealed record Site(
    string Key,
    string? Label,
    Position? Position,
    Place Place,
    SiteKind Kind = SiteKind.Ordinary
)
{
    /// <summary>Its label, or its key if it has none.</summary>
    public string Name => string.IsNullOrWhiteSpace(Label) ? Key : Label.Trim();
}

/// <summary>A fibre as a file lists it. A directed one is half of a link.</summary>
internal sealed record Span(string? Id, string From, string To, double? Km, Place Place, bool IsDirected = false)
{
    public IReadOnlyList<string> RiskGroups { get; init; } = [];

    /// <summary>What it has in common with its opposite, which tells parallel directed fibres apart.</summary>
    public string? PairKey { get; init; }

    public double? GsnrDb { get; init; }

    public int? FiberPairs { get; init; }

    /// <summary>Where the file draws it, from <see cref="From"/> to <see cref="To"/>.</summary>
    public IReadOnlyList<Waypoint> Course { get; init; } = [];

    /// <summary>The fibre between its amplifiers, if the file states it.</summary>
    public IReadOnlyList<FiberSpan> Pieces { get; init; } = [];

    /// <summary>Those of the other direction, but also listed from <see cref="From"/> to <see cref="To"/>.</summary>
    public IReadOnlyList<FiberSpan> OppositePieces { get; init; } = [];
}

/// <summary>Traffic as a file lists it. An entry of a matrix is directed, and any other is one demand.</summary>
/// <param name="Id">Null if the file gives none.</param>
/// <param name="From">A site's key.</param>
/// <param name="To">A site's key.</param>
/// <param name="Amount">In the file's own measure.</param>
/// <param name="Place">Where the file lists it.</param>
/// <param name="IsMatrixEntry">It is added up with the others of its direction.</param>
/// <param name="IsGigabits">The amount is in Gbit/s, for which there is a usual channel rate.</param>
internal sealed record Traffic(
    string? Id,
    string From,
    string To,
    double Amount,
    Place Place,
    bool IsMatrixEntry,
    bool IsGigabits = false
)
{
    /// <summary>Null if the file states none.</summary>
    public Protection? Protection { get; init; }

    public double? MaxKm { get; init; }

    public (string, string) UnorderedEnds => string.CompareOrdinal(From, To) < 0 ? (From, To) : (To, From);
}

/// <summary>The ids of requests whose routes must stay apart, and how far.</summary>
internal sealed record DisjointGroup(IReadOnlyList<string> Ids, Protection Protection);

/// <summary>
/// What a reader found, in the file's own terms. The rules that all formats share are applied afterwards.
/// </summary>
internal sealed class FileContents(string file, Findings findings)
{
    public Place Place { get; } = new(file);

    public Findings Findings => findings;

    /// <summary>The overrules that concern the file, and which of them were applied.</summary>
    public OverruleLog Overruling { get; init; } = new(new(), Role.Network);

    public string Name { get; set; } = "";

    public List<Site> Sites { get; } = [];

    /// <summary>Other names for sites, such as those of their transceivers, each with the site's key.</summary>
    public Dictionary<string, string> Aliases { get; } = [];

    public List<Span> Spans { get; } = [];

    public List<Traffic> Traffic { get; } = [];

    /// <summary>Notes that are given only if no other demands take the place of the file's.</summary>
    public List<string> NotesOnTraffic { get; } = [];

    public List<DisjointGroup> DisjointGroups { get; } = [];

    /// <summary>It is read only if no other prices come before it.</summary>
    public PriceTable? PriceTable { get; set; }

    /// <summary>
    /// People typed the names, so case and spacing do not count, and sites need no list of their own.
    /// </summary>
    public bool IsTyped { get; set; }

    /// <summary>The file does not say whether its links are directed. They are if each has one opposite.</summary>
    public bool MayListBothWays { get; set; }

    /// <summary>It was read as a route map, or as OFDS.</summary>
    public bool IsMap { get; set; }

    /// <summary>Its demands may mean the sites of another file in their order.</summary>
    public bool RefersByPosition { get; set; }

    /// <summary>A problem in Lineweave's own form, in place of all the above.</summary>
    public ProblemSpec? Whole { get; set; }

    /// <summary>What the file was taken for, such as "GraphML".</summary>
    public string Format { get; set; } = "";

    /// <summary>How it was read, a phrase for each table or choice, such as "lengths from 'dist' in km".</summary>
    public List<string> Reading { get; } = [];
}
