using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Planning.Jobs;
using Lineweave.Core.Routing.Paths;
using Lineweave.Core.Routing.Wavelengths;

namespace Lineweave.Core.Planning.Building;

/// <summary>Expands a solution's flows into named routes with wavelengths, and measures them on the way.</summary>
internal sealed class RoutePlan
{
    public RoutePlan(Job job, Solution solution, LineLayout layout)
    {
        var instance = job.Instance;
        Carried = new long[instance.Requests.Length];
        Load = new long[instance.Network.LinkCount];
        var sections = new List<(Stretch Stretch, long Units)>();
        var flows = new List<(int Request, long Units, double Km, int FirstSection, int SectionCount)>();
        foreach (var (request, units, path) in solution.FlowsIn(instance))
        {
            var first = sections.Count;
            for (int start = 0, next; start < path.Length; start = next)
            {
                next = Sections.EndOf(instance, solution.Joins, path, start);
                sections.Add((layout.StretchFrom(path[start], next - start), units));
                LongestSectionKm = Math.Max(LongestSectionKm, instance.Network.LengthOf(path.AsSpan(start..next)));
            }

            foreach (var end in path)
            {
                Load[End.Link(end)] += units;
            }

            Carried[request] += units;
            flows.Add((request, units, instance.Network.LengthOf(path), first, sections.Count - first));
        }

        var wavelengths = WavelengthAssignment.Assign(sections);
        Routes =
        [
            .. flows
                .OrderBy(flow => flow.Request)
                .Select(flow => new Route(
                    job.DemandOf(flow.Request).Id,
                    flow.Units,
                    Enumerable
                        .Range(flow.FirstSection, flow.SectionCount)
                        .Select(i => layout.SectionOn(sections[i].Stretch, wavelengths[i]))
                        .ToArray()
                )
                {
                    LengthKm = ToMetre(flow.Km),
                    DetourKm = ToMetre(
                        Math.Max(
                            0,
                            flow.Km
                                - instance.Network.LengthOf(
                                    ShortestRoutes.Of(instance).PathFor(instance.Requests[flow.Request])
                                )
                        )
                    ),
                }),
        ];
        LongestSectionKm = ToMetre(LongestSectionKm);
    }

    public IReadOnlyList<Route> Routes { get; }

    /// <summary>The carried units of each request.</summary>
    public long[] Carried { get; }

    /// <summary>The units on each link.</summary>
    public long[] Load { get; }

    public double LongestSectionKm { get; }

    private static double ToMetre(double km) => Math.Round(km, 3);
}
