namespace Lineweave.Reports.Tables;

/// <summary>A table whose cells are text, numbers or null. Its rows are made as they are asked for.</summary>
internal sealed record DesignTable(string Name, string[] Columns, IEnumerable<object?[]> Rows)
{
    private const string Arrow = " > ";

    public static string[] Names { get; } = ["lines", "routes", "wavelengths", "materials", "unserved"];

    /// <summary>The tables in the order of <see cref="Names"/>.</summary>
    public static DesignTable[] All(Survey survey) =>
        [
            Lines(survey, withCourse: true),
            Routes(survey, withCourse: true),
            Wavelengths(survey),
            Materials(survey),
            Unserved(survey),
        ];

    /// <summary>The course is the last two columns: all the sites and all the links.</summary>
    public static DesignTable Lines(Survey survey, bool withCourse)
    {
        var installed = survey.Problem.LineSystems.SelectMany(line => line.Links).ToHashSet();
        return Course(
            withCourse,
            "lines",
            ["Line system", "From", "To", "Links", "Length (km)", "Peak load", "Installed"],
            survey.Design.LineSystems.Select(
                (line, number) =>
                    (
                        new object?[]
                        {
                            line.Id,
                            line.Nodes[0],
                            line.Nodes[^1],
                            line.Links.Count,
                            Km(survey, line.Links),
                            survey.Loads[number].Max(),
                            installed.Contains(line.Links[0]) ? "yes" : "no",
                        },
                        line.Nodes[0],
                        line.Links.AsEnumerable()
                    )
            ),
            survey
        );
    }

    /// <inheritdoc cref="Lines"/>
    public static DesignTable Routes(Survey survey, bool withCourse) =>
        Course(
            withCourse,
            "routes",
            ["Demand", "From", "To", "Units", "Sections", "Converted at", "Line systems", "Length (km)", "Detour (km)"],
            survey.Design.Routes.Select(route =>
                (
                    new object?[]
                    {
                        route.Demand,
                        route.Sections[0].Source,
                        route.Sections[^1].Target,
                        route.Units,
                        route.Sections.Count,
                        string.Join(Arrow, route.Sections.Skip(1).Select(section => section.Source)),
                        string.Join(Arrow, route.Sections.Select(section => section.LineSystem)),
                        route.LengthKm > 0
                            ? route.LengthKm
                            : Km(survey, route.Sections.SelectMany(section => section.Links)),
                        route.LengthKm > 0 ? route.DetourKm : null,
                    },
                    route.Sections[0].Source,
                    route.Sections.SelectMany(section => section.Links)
                )
            ),
            survey
        );

    public static DesignTable Materials(Survey survey)
    {
        var width = survey.Materials.Total.Price is null ? 5 : 6;
        string[] columns = ["Site", "End terminals", "OADMs", "Transponders", "Regenerators", "Price"];
        return new(
            "materials",
            columns[..width],
            survey.Materials.Sites.Select(site =>
                new object?[]
                {
                    site.Node,
                    site.Equipment.EndTerminals,
                    site.Equipment.Oadms,
                    site.Equipment.Transponders,
                    site.Equipment.Regenerators,
                    site.Equipment.Price,
                }[..width]
            )
        );
    }

    public static DesignTable Unserved(Survey survey) =>
        new(
            "unserved",
            ["Demand", "From", "To", "Units", "Reason", "Detail"],
            survey.Design.Unserved.Select(entry =>
                new object?[]
                {
                    entry.Demand,
                    survey.Demands[entry.Demand].Source,
                    survey.Demands[entry.Demand].Target,
                    entry.Units,
                    entry.Reason,
                    entry.Detail,
                }
            )
        );

    private static DesignTable Wavelengths(Survey survey) =>
        new(
            "wavelengths",
            ["Line system", "First wavelength", "Last wavelength", "From", "To", "Demand", "Length (km)"],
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
            }
        );

    private static DesignTable Course(
        bool withCourse,
        string name,
        string[] columns,
        IEnumerable<(object?[] Cells, string Start, IEnumerable<string> Links)> rows,
        Survey survey
    ) =>
        withCourse
            ? new(
                name,
                [.. columns, "Sites", "Link ids"],
                rows.Select(row =>
                    (object?[])
                        [
                            .. row.Cells,
                            string.Join(Arrow, SitesAlong(survey, row.Start, row.Links)),
                            string.Join(Arrow, row.Links),
                        ]
                )
            )
            : new(name, columns, rows.Select(row => row.Cells));

    private static IEnumerable<string> SitesAlong(Survey survey, string site, IEnumerable<string> links) =>
        links
            .Select(id => survey.Links[id])
            .Select(link => site = link.Source == site ? link.Target : link.Source)
            .Prepend(site);

    private static double? Km(Survey survey, IEnumerable<string> links) =>
        survey.HasLengths ? survey.KmOf(links) : null;
}
