namespace Lineweave.Reports.Tables;

/// <summary>One of the tables of a design: its name, and how to make it.</summary>
internal sealed class TableKind
{
    private readonly Func<Survey, bool, Contents> fill;

    private TableKind(string title, Func<Survey, bool, Contents> fill, string? name = null)
    {
        Title = title;
        Name = name ?? title;
        this.fill = fill;
    }

    public static TableKind Lines { get; } = new("lines", LinesOf);

    public static TableKind Routes { get; } = new("routes", RouteTable.Of);

    public static TableKind Wavelengths { get; } = new("wavelengths", (survey, _) => WavelengthsOf(survey));

    public static TableKind Materials { get; } = new("materials", (survey, _) => MaterialsOf(survey));

    public static TableKind Unserved { get; } = new("unserved", (survey, _) => UnservedOf(survey));

    public static TableKind Unprotected { get; } =
        new("unprotected", (survey, _) => ResilienceTables.UnprotectedOf(survey), name: "unprotected-units");

    public static TableKind Links { get; } =
        new("links", (survey, _) => ResilienceTables.LinksOf(survey), name: "link-risks");

    public static TableKind Failures { get; } =
        new("failures", (survey, _) => ResilienceTables.FailuresOf(survey), name: "single-failures");

    public static TableKind Purchases { get; } =
        new("purchases", (survey, _) => WorkOrderTables.PurchasesOf(survey), name: "site-purchases");

    public static TableKind Steps { get; } =
        new("steps", (survey, _) => WorkOrderTables.StepsOf(survey), name: "work-steps");

    /// <summary>Those that only a problem with live or freed routes has.</summary>
    public static IReadOnlyList<TableKind> OfWorkOrder { get; } = [Purchases, Steps];

    /// <summary>Those that every design has.</summary>
    public static IReadOnlyList<TableKind> All { get; } =
    [Lines, Routes, Wavelengths, Materials, Unserved, Unprotected, Links, Failures];

    /// <summary>What the workbook and the report call it.</summary>
    public string Title { get; }

    /// <summary>
    /// What the name of its CSV file ends in. A new table takes two words, so that a name such as "unprotected.csv"
    /// goes on getting the routes.
    /// </summary>
    public string Name { get; }

    /// <param name="withCourse">Whether lines and routes end with all their sites and all their links.</param>
    public DesignTable Of(Survey survey, bool withCourse = true)
    {
        var contents = fill(survey, withCourse);
        var annexes = this == Materials && survey.Growth is not null ? OfWorkOrder : [];
        return new DesignTable(Title, contents.Columns, contents.Rows)
        {
            Annexes = annexes.Select(kind => kind.Of(survey)),
        };
    }

    private static Contents LinesOf(Survey survey, bool withCourse)
    {
        var installed = InstalledLines.In(survey.Problem, survey.Design);
        string[] columns = ["Line system", "From", "To", "Links", "Length (km)", "Peak load", "Installed"];
        return new Contents(
            withCourse ? [.. columns, "Sites", "Link ids"] : columns,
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
                survey.LengthOf(line.Links),
                survey.Loads[number].Max(),
                installed.Contains(number) ? "yes" : "no",
            ];
            var sites = string.Join(Contents.Arrow, line.Nodes);
            var links = string.Join(Contents.Arrow, line.Links);
            return withCourse ? [.. cells, sites, links] : cells;
        }
    }

    private static Contents WavelengthsOf(Survey survey)
    {
        List<Column<Channels>> columns =
        [
            new("Line system", taken => taken.Section.LineSystem),
            new("First wavelength", taken => taken.Range.First),
            new("Last wavelength", taken => taken.Range.First + taken.Range.Count - 1),
            new("From", taken => taken.Section.Source),
            new("To", taken => taken.Section.Target),
            new("Demand", taken => taken.Path.Route.Demand),
            new("Length (km)", taken => survey.LengthOf(taken.Section.Links)),
        ];
        if (survey.HasProtection)
        {
            columns.Add(new("Path", taken => taken.Path.Role));
        }

        if (survey.Signal is { } signal)
        {
            columns.Add(new("GSNR (dB)", taken => signal.GsnrDb(taken.Section)));
            columns.Add(new("Margin (dB)", taken => signal.MarginDb(taken.Section)));
        }

        if (survey.Growth is { } growth)
        {
            columns.Add(new("State", taken => growth.StateOf(taken.Path.Route)));
        }

        var channels =
            from path in survey.Paths
            from section in path.Sections
            from range in section.Wavelengths
            orderby survey.StretchOf(section).Line, range.First
            select new Channels(path, section, range);
        return Contents.Of(channels, columns);
    }

    private static Contents MaterialsOf(Survey survey)
    {
        List<Column<SiteEquipment>> columns =
        [
            new("Site", site => site.Node),
            new("End terminals", site => site.Equipment.EndTerminals),
            new("OADMs", site => site.Equipment.Oadms),
            new("Transponders", site => site.Equipment.Transponders),
            new("Regenerators", site => site.Equipment.Regenerators),
        ];
        if (survey.Materials.Total.Price is not null)
        {
            columns.Add(new("Price", site => site.Equipment.Price));
        }

        if (survey.Signal is not null)
        {
            columns.Add(new("Amplifiers", site => site.Equipment.Amplifiers));
        }

        if (survey.Materials.Total.FiberKm is not null)
        {
            columns.Add(new("Lit fibre (km)", site => Money.Rounded(site.Equipment.FiberKm ?? 0)));
        }

        if (survey.Spending is { } spending)
        {
            columns.AddRange(PriceTables.SiteColumns(spending));
        }

        return Contents.Of(survey.Materials.Sites, columns);
    }

    private static Contents UnservedOf(Survey survey)
    {
        List<Column<Unserved>> columns =
        [
            new("Demand", entry => entry.Demand),
            new("From", entry => survey.Demands[entry.Demand].Source),
            new("To", entry => survey.Demands[entry.Demand].Target),
            new("Units", entry => entry.Units),
            new("Reason", entry => entry.Reason),
            new("Detail", entry => entry.Detail),
        ];
        if (survey.HasLengthLimits)
        {
            columns.Add(new("Max length (km)", entry => survey.Demands[entry.Demand].MaxKm));
        }

        return Contents.Of(survey.Design.Unserved, columns);
    }

    /// <summary>Consecutive wavelengths that a path takes on one of its sections.</summary>
    private sealed record Channels(RoutePath Path, Section Section, WavelengthRange Range);
}
