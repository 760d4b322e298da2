namespace Lineweave.Reports.Tables;

/// <summary>One of the tables that every design has: its name, and how to make it.</summary>
internal sealed class TableKind
{
    private const string Arrow = " > ";

    /// <summary>The course of a line or a route: all its sites and all its links.</summary>
    private static readonly string[] CourseColumns = ["Sites", "Link ids"];

    private readonly Func<Survey, bool, Contents> fill;

    private TableKind(string name, Func<Survey, bool, Contents> fill)
    {
        Name = name;
        this.fill = fill;
    }

    public static TableKind Lines { get; } = new("lines", LinesOf);

    public static TableKind Routes { get; } = new("routes", RoutesOf);

    public static TableKind Wavelengths { get; } = new("wavelengths", (survey, _) => WavelengthsOf(survey));

    public static TableKind Materials { get; } = new("materials", (survey, _) => MaterialsOf(survey));

    public static TableKind Unserved { get; } = new("unserved", (survey, _) => UnservedOf(survey));

    public static IReadOnlyList<TableKind> All { get; } = [Lines, Routes, Wavelengths, Materials, Unserved];

    public string Name { get; }

    /// <param name="withCourse">Whether lines and routes end with all their sites and all their links.</param>
    public DesignTable Of(Survey survey, bool withCourse = true)
    {
        var contents = fill(survey, withCourse);
        return new DesignTable(Name, contents.Columns, contents.Rows);
    }

    private static Contents LinesOf(Survey survey, bool withCourse)
    {
        var installed = survey.Problem.LineSystems.SelectMany(line => line.Links).ToHashSet();
        string[] columns = ["Line system", "From", "To", "Links", "Length (km)", "Peak load", "Installed"];
        return new Contents(
            withCourse ? [.. columns, .. CourseColumns] : columns,
            survey.Design.LineSystems.Select(Row)
        );

        object?[] Row(LineSystem line, int number)
        {
            object?[] cells =
            [
                line.Id,
                line.Nodes[0],
                line.Nodes[^1],
                line.Links.Count,
                Km(survey, line.Links),
                survey.Loads[number].Max(),
                installed.Contains(line.Links[0]) ? "yes" : "no",
            ];
            return withCourse ? [.. cells, .. CourseCells(survey, line.Nodes[0], line.Links)] : cells;
        }
    }

    private static Contents RoutesOf(Survey survey, bool withCourse)
    {
        string[] columns =
        [
            "Demand",
            "From",
            "To",
            "Units",
            "Sections",
            "Converted at",
            "Line systems",
            "Length (km)",
            "Detour (km)",
        ];
        return new Contents(withCourse ? [.. columns, .. CourseColumns] : columns, survey.Design.Routes.Select(Row));

        object?[] Row(Route route)
        {
            var start = route.Sections[0].Source;
            var links = route.Sections.SelectMany(section => section.Links);
            var conversionSites = route.Sections.Skip(1).Select(section => section.Source);
            var lineSystems = route.Sections.Select(section => section.LineSystem);
            var statesLength = route.LengthKm > 0;
            object?[] cells =
            [
                route.Demand,
                start,
                route.Sections[^1].Target,
                route.Units,
                route.Sections.Count,
                string.Join(Arrow, conversionSites),
                string.Join(Arrow, lineSystems),
                statesLength ? route.LengthKm : Km(survey, links),
                statesLength ? route.DetourKm : null,
            ];
            return withCourse ? [.. cells, .. CourseCells(survey, start, links)] : cells;
        }
    }

    private static Contents WavelengthsOf(Survey survey)
    {
        string[] columns =
        [
            "Line system",
            "First wavelength",
            "Last wavelength",
            "From",
            "To",
            "Demand",
            "Length (km)",
        ];
        var rows =
            from route in survey.Design.Routes
            from section in route.Sections
            from range in section.Wavelengths
            orderby survey.PlaceOf[section.Links[0]].Line, range.First
            select new object?[]
            {
                section.LineSystem,
                range.First,
                range.First + range.Count - 1,
                section.Source,
                section.Target,
                route.Demand,
                Km(survey, section.Links),
            };
        return new Contents(columns, rows);
    }

    private static Contents MaterialsOf(Survey survey)
    {
        var isPriced = survey.Materials.Total.Price is not null;
        string[] columns = ["Site", "End terminals", "OADMs", "Transponders", "Regenerators"];
        return new Contents(isPriced ? [.. columns, "Price"] : columns, survey.Materials.Sites.Select(Row));

        object?[] Row(SiteEquipment site)
        {
            var equipment = site.Equipment;
            object?[] cells =
            [
                site.Node,
                equipment.EndTerminals,
                equipment.Oadms,
                equipment.Transponders,
                equipment.Regenerators,
            ];
            return isPriced ? [.. cells, equipment.Price] : cells;
        }
    }

    private static Contents UnservedOf(Survey survey)
    {
        string[] columns = ["Demand", "From", "To", "Units", "Reason", "Detail"];
        var rows =
            from entry in survey.Design.Unserved
            let demand = survey.Demands[entry.Demand]
            select new object?[]
            {
                entry.Demand,
                demand.Source,
                demand.Target,
                entry.Units,
                entry.Reason,
                entry.Detail,
            };
        return new Contents(columns, rows);
    }

    private static string[] CourseCells(Survey survey, string start, IEnumerable<string> links)
    {
        List<string> sites = [start];
        foreach (var id in links)
        {
            var link = survey.Links[id];
            var farEnd = link.Source == sites[^1] ? link.Target : link.Source;
            sites.Add(farEnd);
        }

        return [string.Join(Arrow, sites), string.Join(Arrow, links)];
    }

    private static double? Km(Survey survey, IEnumerable<string> links) =>
        survey.HasLengths ? survey.KmOf(links) : null;

    private sealed record Contents(string[] Columns, IEnumerable<object?[]> Rows);
}
