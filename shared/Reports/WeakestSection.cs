namespace Lineweave.Reports;

/// <summary>The headline's figure for the section with the least signal quality, backups included.</summary>
internal static class WeakestSection
{
    /// <returns>Null when signal quality is not limited, or nothing is carried.</returns>
    public static Figure? Of(ProblemSpec problem, Design design)
    {
        if (design.Routes.Count == 0 || SignalFigures.Of(problem) is not { } signal)
        {
            return null;
        }

        var paths = design.Routes.SelectMany(RoutePath.AllOf);
        var path = paths.MaxBy(candidate => candidate.Sections.Max(signal.NoiseOf))!;
        var section = signal.WeakestOf(path);

        var demand = Quote(path.Route.Demand);
        var owner = path.IsBackup ? $"the backup of {demand}" : demand;
        if (path.Route.Live)
        {
            owner += " (live)";
        }

        var ends = $"from {Quote(section.Source)} to {Quote(section.Target)}";
        var margin = $"margin {signal.MarginDb(section):0.00} dB over {signal.LimitDb:0.###}";
        if (signal.SystemMarginDb > 0)
        {
            margin += $", with the system margin of {signal.SystemMarginDb:0.###}";
        }

        return new Figure("Weakest section", $"{signal.GsnrDb(section):0.00} dB", $"{owner} {ends}; {margin}");
    }
}
