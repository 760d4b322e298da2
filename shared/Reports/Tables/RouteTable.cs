namespace Lineweave.Reports.Tables;

/// <summary>
/// A row for each route. A backup has columns and no row of its own, so that a sum of units counts each unit once.
/// </summary>
internal static class RouteTable
{
    public static Contents Of(Survey survey, bool withCourse)
    {
        List<Column<Route>> columns = [.. WorkingColumns(survey)];
        if (withCourse)
        {
            columns.Add(new("Sites", route => Chain(survey.SitesAlong(RoutePath.WorkingOf(route)))));
            columns.Add(new("Link ids", route => Chain(RoutePath.WorkingOf(route).Links)));
        }

        if (survey.HasProtection || survey.HasLengthLimits)
        {
            columns.Add(new("Latency (ms)", route => Delay.MillisecondsOver(WorkingKm(survey, route))));
        }

        if (survey.HasLengthLimits)
        {
            columns.Add(new("Max length (km)", route => survey.Demands[route.Demand].MaxKm));
            columns.Add(new("Max stretch", route => survey.MaxStretchOf(survey.Demands[route.Demand])));
        }

        if (survey.HasProtection)
        {
            columns.Add(new("Protection", route => Survey.ProtectionOf(survey.Demands[route.Demand])));
            columns.AddRange(BackupColumns(survey, withCourse));
        }

        if (survey.Signal is { } signal)
        {
            columns.AddRange(SignalColumns.OfRoutes(signal, survey.HasProtection, withCourse));
        }

        if (survey.Growth is { } growth)
        {
            columns.Add(new("State", growth.StateOf));
        }

        return Contents.Of(survey.Design.Routes, columns);
    }

    public static Column<Route> OfBackup(string heading, Func<RoutePath, object?> cellOf) =>
        new(heading, route => RoutePath.BackupOf(route) is { } backup ? cellOf(backup) : null);

    private static Column<Route>[] WorkingColumns(Survey survey) =>
        [
            new("Demand", route => route.Demand),
            new("From", route => route.Sections[0].Source),
            new("To", route => route.Sections[^1].Target),
            new("Units", route => route.Units),
            new("Sections", route => route.Sections.Count),
            new("Converted at", route => Chain(RoutePath.WorkingOf(route).ConversionSites)),
            new("Line systems", route => LineSystemsOf(route.Sections)),
            new("Length (km)", route => WorkingKm(survey, route)),
            new("Detour (km)", route => route.LengthKm > 0 ? route.DetourKm : null),
        ];

    private static IEnumerable<Column<Route>> BackupColumns(Survey survey, bool withCourse)
    {
        yield return OfBackup("Backup sections", path => path.Sections.Count);
        yield return OfBackup("Backup length (km)", path => survey.LengthOf(path.Links));
        yield return OfBackup("Backup latency (ms)", path => Delay.MillisecondsOver(survey.LengthOf(path.Links)));
        if (withCourse)
        {
            yield return OfBackup("Backup converted at", path => Chain(path.ConversionSites));
            yield return OfBackup("Backup line systems", path => LineSystemsOf(path.Sections));
            yield return OfBackup("Backup sites", path => Chain(survey.SitesAlong(path)));
            yield return OfBackup("Backup link ids", path => Chain(path.Links));
        }
    }

    private static double? WorkingKm(Survey survey, Route route) =>
        route.LengthKm > 0 ? route.LengthKm : survey.LengthOf(RoutePath.WorkingOf(route).Links);

    private static string LineSystemsOf(IEnumerable<Section> sections) =>
        Chain(sections.Select(section => section.LineSystem));

    private static string Chain(IEnumerable<string> names) => string.Join(Contents.Arrow, names);
}
