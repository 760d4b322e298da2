namespace Lineweave.Reports;

/// <summary>A route's working path or its backup. Each takes wavelengths and equipment of its own.</summary>
internal sealed record RoutePath(Route Route, IReadOnlyList<Section> Sections, bool IsBackup)
{
    public string Role => IsBackup ? "backup" : "working";

    public IEnumerable<string> Links => Sections.SelectMany(section => section.Links);

    public IEnumerable<string> ConversionSites => Sections.Skip(1).Select(section => section.Source);

    public static RoutePath WorkingOf(Route route) => new(route, route.Sections, IsBackup: false);

    public static RoutePath? BackupOf(Route route) =>
        route.Backup is { } backup ? new(route, backup.Sections, IsBackup: true) : null;

    public static IEnumerable<RoutePath> AllOf(Route route) =>
        BackupOf(route) is { } backup ? [WorkingOf(route), backup] : [WorkingOf(route)];
}
