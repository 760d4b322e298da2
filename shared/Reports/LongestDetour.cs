namespace Lineweave.Reports;

/// <summary>The headline's figure for the working path that is longest against its demand's shortest one.</summary>
internal static class LongestDetour
{
    private const string Label = "Longest detour";
    private const string AmongNew = "among new routes";

    /// <summary>Above this stretch a detour counts as bad, and the figure suggests it as the limit.</summary>
    private const double TolerableStretch = 1.5;

    /// <returns>Null when no route with a length was the design's to choose.</returns>
    public static Figure? Of(ProblemSpec problem, Design design)
    {
        var given = problem
            .Demands.Where(demand => demand.Route is { Count: > 0 })
            .Select(demand => demand.Id)
            .ToHashSet();
        var chosen = design.Routes.Where(route =>
            !route.Live && !given.Contains(route.Demand) && ShortestKm(route) > 0
        );
        if (chosen.MaxBy(StretchOf) is not { } longest)
        {
            return null;
        }

        if (longest.DetourKm <= 0)
        {
            return new Figure(Label, "none", problem.LiveRoutes.Count > 0 ? AmongNew : "");
        }

        var stretch = StretchOf(longest);
        var remark = $"{Quote(longest.Demand)} goes {longest.LengthKm:N0} km for {ShortestKm(longest):N0}";
        if (problem.LiveRoutes.Count > 0)
        {
            remark = $"{AmongNew}: {remark}";
        }

        if (problem.Limits.MaxStretch is { } limit)
        {
            remark += $"; the limit is {limit:0.###}";
        }
        else if (stretch > TolerableStretch)
        {
            remark += $"; try --max-stretch {TolerableStretch}";
        }

        return new Figure(Label, $"{stretch:N2} times", remark);
    }

    private static double ShortestKm(Route route) => route.LengthKm - route.DetourKm;

    private static double StretchOf(Route route) => route.LengthKm / ShortestKm(route);
}
