using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Problems;
using Lineweave.Core.Model.Validation;

namespace Lineweave.Core.Planning.Building;

/// <summary>
/// Prices a design's routes and lit fibres with a ROADM at every site: a degree at each end of each lit fibre pair, in
/// place of end terminals and OADMs, and a regenerator only where the light gives out.
/// </summary>
/// <remarks>It favours the ROADMs: they add no noise on the way, and a path always finds one wavelength free.</remarks>
internal static class RoadmPrice
{
    /// <returns>Null without a price for a ROADM degree.</returns>
    public static double? Of(ProblemSpec problem, IReadOnlyList<LineSystem> lines, IReadOnlyList<Route> routes)
    {
        if (PriceList.Of(problem) is not { RoadmDegree: { } perDegree } prices)
        {
            return null;
        }

        var transparency = ProblemValidator.Validate(problem with { Demands = [] }).Transparency;
        var endOf = problem.Links.Index().ToDictionary(link => link.Item.Id, link => End.First(link.Index));
        var degrees = 2 * lines.Sum(line => line.Links.Count);
        var ofFibres = (degrees * perDegree) + (Materials.LitKm(problem, lines) * prices.FiberKm);
        return ofFibres + routes.Sum(OfRoute);

        double OfRoute(Route route)
        {
            var ofBackup = route.Backup is { } backup ? OfUnit(backup.Sections) : 0;
            return route.Units * (OfUnit(route.Sections) + ofBackup);
        }

        double OfUnit(IReadOnlyList<Section> sections)
        {
            int[] path = [.. sections.SelectMany(section => section.Links).Select(link => endOf[link])];
            return (2 * prices.Transponder) + (ForcedConversions(transparency, path) * prices.Regenerator);
        }
    }

    /// <summary>Going as far as the light allows each time gives the fewest.</summary>
    private static int ForcedConversions(Transparency transparency, ReadOnlySpan<int> path)
    {
        var sections = 0;
        while (!path.IsEmpty)
        {
            var crossed = Math.Max(1, transparency.LongestStart(path));
            path = path[crossed..];
            sections++;
        }

        return sections - 1;
    }
}
