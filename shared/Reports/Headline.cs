namespace Lineweave.Reports;

internal sealed record Figure(string Label, string Value, string Remark = "");

/// <summary>The figures that open the terminal's summary and the report.</summary>
internal static class Headline
{
    public const string CutShort =
        "This design was cut short before its budget was used. It is valid, but a full run may find a better one.";

    /// <summary>A share below one in this many would be rounded to 0.0%.</summary>
    private const double FinestShare = 2_000;

    public static string TitleOf(ProblemSpec problem) => problem.Name.Length > 0 ? problem.Name : "Network design";

    public static string SizeOf(ProblemSpec problem)
    {
        var nodes = Count(problem.Nodes.Count, "node");
        var links = Count(problem.Links.Count, "link");
        var demands = Count(problem.Demands.Count, "demand");
        var units = Count(problem.Demands.Sum(demand => demand.Units), "unit");
        return $"{nodes}, {links}, {demands}, {units}";
    }

    public static IEnumerable<Figure> Of(ProblemSpec problem, Design design)
    {
        var summary = design.Summary ?? new Summary();
        var spending = Spending.Of(problem, design);
        var opening = spending is null
            ? [new Figure("Sections (cost)", $"{design.Cost:N0}", FinderOf(design))]
            : PriceFigures.Of(problem, design, spending).Append(new Figure("Sections", $"{design.Cost:N0}"));
        foreach (var figure in opening)
        {
            yield return figure;
        }

        yield return new("O-E-O conversions", $"{summary.Conversions:N0}");
        yield return new(
            "Line systems",
            $"{design.LineSystems.Count:N0}",
            problem.LineSystems.Count > 0 ? $"{problem.LineSystems.Count:N0} installed" : ""
        );
        if (spending is null)
        {
            var gap = Percent(design.Cost - design.LowerBound, design.Cost);
            yield return new("Lower bound", $"{design.LowerBound:N0}", BoundScope.Remark(design, gap));
        }

        if (summary.LongestSectionKm > 0)
        {
            yield return new(
                "Longest section",
                $"{summary.LongestSectionKm:N0} km",
                problem.Limits.ReachKm is { } reach ? $"reach {reach:N0} km" : ""
            );
        }

        if (WeakestSection.Of(problem, design) is { } weakest)
        {
            yield return weakest;
        }

        yield return new(
            "Peak wavelength load",
            $"{summary.PeakWavelengths:N0}",
            problem.Limits.WavelengthsPerFiber is { } capacity ? $"a fibre holds {capacity:N0}" : ""
        );
        if (AsksForBackups(summary))
        {
            yield return ProtectedUnits(summary);
        }

        if (WorstCut.Of(problem, design) is { } cut)
        {
            yield return cut;
        }

        if (LongestDetour.Of(problem, design) is { } detour)
        {
            yield return detour;
        }

        var baselines = spending is null ? Baselines(design, summary).Concat(PriceFigures.AgainstRoadms(design)) : [];
        foreach (var baseline in baselines)
        {
            yield return baseline;
        }
    }

    public static string FinderOf(Design design) => design.Algorithm.Length > 0 ? $"found by {design.Algorithm}" : "";

    public static string ShortestPathLabel(Summary summary) =>
        AsksForBackups(summary) ? "Routed first" : "On shortest paths";

    /// <summary>
    /// The baselines ignore full fibres, so they are no yardstick for a design that leaves paths out.
    /// </summary>
    public static bool LacksRoom(Design design) =>
        design.Unserved.Any(entry => entry.Reason == "capacity")
        || design.Unprotected.Any(entry => entry.Reason == "capacity");

    public static string Saving(double cost, double baseline)
    {
        if (cost <= baseline)
        {
            return $"this design saves {Percent(baseline - cost, baseline)}";
        }

        return baseline > 0 ? $"this design costs {Percent(cost - baseline, baseline)} more" : "this design costs more";
    }

    public static string Percent(double part, double whole)
    {
        if (part > 0 && part * FinestShare < whole)
        {
            return "under 0.1%";
        }

        var percent = whole > 0 ? 100 * part / whole : 0;
        return $"{percent:0.0}%";
    }

    public static string NameOf(FailureKind kind) =>
        kind switch
        {
            FailureKind.Link => "link",
            FailureKind.RiskGroup => "risk group",
            _ => "site",
        };

    private static bool AsksForBackups(Summary summary) => summary.ProtectedUnits > 0 || summary.UnprotectedUnits > 0;

    private static Figure ProtectedUnits(Summary summary)
    {
        var asking = summary.ProtectedUnits + summary.UnprotectedUnits;
        var remark =
            summary.UnprotectedUnits > 0 ? $"of {asking:N0} that ask for a backup" : "all that ask for a backup";
        return new Figure("Protected units", $"{summary.ProtectedUnits:N0}", remark);
    }

    private static IEnumerable<Figure> Baselines(Design design, Summary summary)
    {
        if (LacksRoom(design))
        {
            yield break;
        }

        if (summary.NoBypassCost is { } noBypass)
        {
            yield return new("With no optical bypass", $"{noBypass:N0}", Saving(design.Cost, noBypass));
        }

        if (summary.ShortestPathCost is { } shortest)
        {
            yield return new(ShortestPathLabel(summary), $"{shortest:N0}", Saving(design.Cost, shortest));
        }
    }
}
