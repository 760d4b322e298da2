using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Problems;
using Lineweave.Core.Planning.Jobs;

namespace Lineweave.Core.Planning.Building;

/// <summary>What a planner should know before using a design.</summary>
internal static class Warnings
{
    private const double RealisticReachKm = 3_000;
    private const long RealisticWavelengths = 96;
    private const int MostDemandsNamed = 4;

    public static IEnumerable<string> For(Instance instance, Summary summary, Plan plan)
    {
        if (!instance.Transparency.IsLimited && summary.LongestSectionKm > RealisticReachKm)
        {
            yield return $"The longest section is {summary.LongestSectionKm:N0} km, "
                + $"and light seldom goes past {RealisticReachKm:N0} km without regeneration. "
                + "Set --reach-km (limits.reachKm) for a design that can be built.";
        }

        if (instance.Limits.WavelengthsPerFiber is null && summary.PeakWavelengths > RealisticWavelengths)
        {
            yield return $"The busiest fibre carries {summary.PeakWavelengths:N0} wavelengths, "
                + $"and a fibre seldom holds over {RealisticWavelengths}. "
                + "Set --wavelengths (limits.wavelengthsPerFiber) for a design that can be built.";
        }

        if (plan.SetAside > 0)
        {
            yield return $"{Wording.Count(plan.SetAside, "subproblem")} kept failing and had to be set aside. "
                + "The design is valid, but a better one may have been missed.";
        }

        if (plan.Best is null)
        {
            yield return "The job ended before any algorithm had finished, so this design has no optical bypass. "
                + "Allow it more time.";
        }
    }

    public static IEnumerable<string> OfGrowth(ProblemSpec problem, RoutePlan routes)
    {
        if (routes.Retunings.Warning is { } retunings)
        {
            yield return retunings;
        }

        var weak = routes.Routes.Where(route => route.Live && IsTooWeak(route)).Select(route => route.Demand).ToList();
        if (weak.Count > 0)
        {
            var demands = Wording.Some([.. weak.Distinct()], Wording.Quote, MostDemandsNamed);
            yield return $"{Wording.Count(weak.Count, "live route")} would not meet today's signal limit, "
                + $"and stayed in service: {demands}.";
        }

        bool IsTooWeak(Route route) =>
            route
                .Sections.Concat(route.Backup?.Sections ?? [])
                .Any(section => section.MarginDb < (problem.Limits.SystemMarginDb ?? 0));
    }

    public static IEnumerable<string> OfPrices(ProblemSpec problem)
    {
        if (problem.Prices is not null || PriceList.Of(problem) is not { } list)
        {
            yield break;
        }

        yield return "No prices were given, so the default list was used, which is in no currency: "
            + $"end terminal {list.EndTerminal}, OADM {list.Oadm}, transponder {list.Transponder}, "
            + $"regenerator {list.Regenerator}, fibre {list.FiberKm} for each km, ROADM degree {list.RoadmDegree}. "
            + "Set --prices (prices) to your own.";

        var unmeasured = problem.Links.Count(link => link.LengthKm is null);
        if (unmeasured > 0)
        {
            yield return $"The price leaves out the fibre of {Wording.Count(unmeasured, "link")} with no length.";
        }
    }
}
