using Lineweave.Core.Planning.Building;

namespace Lineweave.Reports.Growing;

/// <summary>
/// What a design changes in a network that is in service. It is worked out from the problem, since a design from
/// elsewhere may mark no route as live and have no work order.
/// </summary>
internal sealed class Growth
{
    private readonly HashSet<Slot> liveSlots;

    private Growth(ProblemSpec problem, Design design)
    {
        liveSlots = [.. problem.LiveRoutes.SelectMany(route => route.Sections).Select(SlotOf)];
        Freed = problem.FreedRoutes;
        Live = [.. design.Routes.Where(IsLive)];
        New = [.. design.Routes.Where(route => !IsLive(route))];

        var installed = InstalledLines.In(problem, design);
        NewLines = [.. design.LineSystems.Where((_, number) => !installed.Contains(number))];
        Order = OrderOf(problem, design);
    }

    public IReadOnlyList<Route> Live { get; }

    public IReadOnlyList<Route> New { get; }

    public IReadOnlyList<Route> Freed { get; }

    public IReadOnlyList<LineSystem> NewLines { get; }

    public WorkOrder Order { get; }

    /// <summary>Those at which anything is taken down, installed or provisioned.</summary>
    public int SitesToVisit
    {
        get
        {
            var sections = New.Concat(Freed).SelectMany(RoutePath.AllOf).SelectMany(path => path.Sections);
            var ends = sections.SelectMany(section => new[] { section.Source, section.Target });
            return ends.Union(NewLines.SelectMany(line => line.Nodes)).Count();
        }
    }

    /// <returns>Null unless the problem has live or freed routes.</returns>
    public static Growth? Of(ProblemSpec problem, Design design) =>
        AppliesTo(problem) ? new Growth(problem, design) : null;

    public static bool AppliesTo(ProblemSpec problem) => problem.LiveRoutes.Count + problem.FreedRoutes.Count > 0;

    public static long UnitsOf(IEnumerable<Route> routes) => routes.Sum(route => route.Units);

    public bool IsLive(Route route) => liveSlots.Contains(SlotOf(route.Sections[0]));

    public string StateOf(Route route) => IsLive(route) ? "live" : "new";

    private static Slot SlotOf(Section section)
    {
        var link = section.Links.Min(StringComparer.Ordinal);
        var lowest = section.Wavelengths.Select(range => range.First).DefaultIfEmpty().Min();
        return new Slot(section.LineSystem, link, lowest);
    }

    private static WorkOrder OrderOf(ProblemSpec problem, Design design)
    {
        var counted = Purchases.For(problem, Materials.Count(problem, design.LineSystems, design.Routes))!;

        // Prices may have been given only when the design was made.
        if (counted.ToBuy.Total.Price is null && design.WorkOrder is { ToBuy.Total.Price: not null } priced)
        {
            var buysTheSame = PiecesOf(priced.ToBuy).SequenceEqual(PiecesOf(counted.ToBuy));
            return buysTheSame ? counted with { ToBuy = priced.ToBuy } : counted;
        }

        return counted;
    }

    private static IEnumerable<SiteEquipment> PiecesOf(BillOfMaterials bill) =>
        from site in bill.Sites
        select site with
        {
            Equipment = site.Equipment with { Price = null, FiberKm = null },
        };

    /// <summary>A wavelength on a link of a line. No two routes of a valid design share one.</summary>
    private readonly record struct Slot(string Line, string? Link, long Wavelength);
}
