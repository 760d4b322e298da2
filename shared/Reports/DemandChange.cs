namespace Lineweave.Reports;

/// <summary>How one design carries a demand.</summary>
internal sealed record Carriage(Route[] Routes, Unprotected[] Unprotected);

/// <summary>A demand in two designs.</summary>
internal sealed record DemandChange(string Demand, Carriage Before, Carriage After)
{
    public double CostChange => Comparison.CostOf(After.Routes) - Comparison.CostOf(Before.Routes);

    /// <summary>What differs, in words: "working path", "backup", "protection".</summary>
    public IEnumerable<string> Differences
    {
        get
        {
            var keepsWorkingPaths = Keeps(WorkingCourses);
            if (!keepsWorkingPaths)
            {
                yield return "working path";
            }

            // The same backups may also have been dealt out differently among the same working paths.
            if (!Keeps(BackupCourses) || (keepsWorkingPaths && !Keeps(PairedCourses)))
            {
                yield return "backup";
            }

            if (!Keeps(ProtectionOf))
            {
                yield return "protection";
            }
        }
    }

    private static IEnumerable<string> WorkingCourses(Carriage carriage) =>
        Tally(carriage.Routes, route => CourseOf(route.Sections));

    private static IEnumerable<string> BackupCourses(Carriage carriage) =>
        Tally(carriage.Routes.Where(route => route.Backup is not null), route => CourseOf(route.Backup!.Sections));

    private static IEnumerable<string> PairedCourses(Carriage carriage) =>
        Tally(carriage.Routes, route => $"{CourseOf(route.Sections)}\u0002{CourseOf(route.Backup?.Sections ?? [])}");

    /// <summary>Whether there are backups, and how many units lack theirs for which reason.</summary>
    private static IEnumerable<string> ProtectionOf(Carriage carriage)
    {
        var hasBackup = carriage.Routes.Any(route => route.Backup is not null);
        return carriage.Unprotected.Select(entry => $"{entry.Units}\0{entry.Reason}").Append($"{hasBackup}");
    }

    /// <summary>The units on each course, however many routes they are split into.</summary>
    private static IEnumerable<string> Tally(IEnumerable<Route> routes, Func<Route, string> courseOf) =>
        routes.GroupBy(courseOf).Select(alike => $"{alike.Sum(route => route.Units)}\0{alike.Key}");

    /// <summary>A key that is the same for the same links, cut into the same sections.</summary>
    private static string CourseOf(IEnumerable<Section> sections) =>
        string.Join('\u0001', sections.Select(section => string.Join('\0', section.Links)));

    private bool Keeps(Func<Carriage, IEnumerable<string>> keysOf)
    {
        var oldKeys = keysOf(Before).Order(StringComparer.Ordinal);
        var newKeys = keysOf(After).Order(StringComparer.Ordinal);
        return oldKeys.SequenceEqual(newKeys);
    }
}
