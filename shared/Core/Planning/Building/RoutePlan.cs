using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Planning.Jobs;
using Lineweave.Core.Routing.Paths;
using Lineweave.Core.Routing.Wavelengths;

namespace Lineweave.Core.Planning.Building;

/// <summary>Expands a solution's flows into named routes with wavelengths, and measures them on the way.</summary>
internal sealed class RoutePlan
{
    private const int DecimalsToTheMetre = 3;

    private readonly Job job;
    private readonly Joins joins;
    private readonly LineLayout layout;
    private readonly List<Ride> rides = [];
    private readonly WavelengthRange[][] wavelengths;
    private double longestSectionKm;

    public RoutePlan(Job job, Solution solution, LineLayout layout)
    {
        this.job = job;
        this.layout = layout;
        joins = solution.Joins;
        Carried = new long[job.Instance.Requests.Length];
        Load = new long[job.Instance.Network.LinkCount];

        var flows = solution.FlowsIn(job.Instance).Select(Cut).ToList();
        wavelengths = WavelengthAssignment.Assign(rides);
        Routes = [.. flows.OrderBy(flow => flow.Request).Select(Name)];
    }

    public IReadOnlyList<Route> Routes { get; }

    /// <summary>The carried units of each request.</summary>
    public long[] Carried { get; }

    /// <summary>The units on each link.</summary>
    public long[] Load { get; }

    public double LongestSectionKm => ToMetre(longestSectionKm);

    private static double ToMetre(double km) => Math.Round(km, DecimalsToTheMetre);

    private CutFlow Cut(Flow flow)
    {
        var network = job.Instance.Network;
        var firstRide = rides.Count;
        var start = 0;
        while (start < flow.Path.Length)
        {
            var next = Sections.EndOf(job.Instance, joins, flow.Path, start);
            rides.Add(new Ride(layout.StretchFrom(flow.Path[start], next - start), flow.Units));
            longestSectionKm = Math.Max(longestSectionKm, network.LengthOf(flow.Path.AsSpan(start..next)));
            start = next;
        }

        foreach (var end in flow.Path)
        {
            Load[End.Link(end)] += flow.Units;
        }

        Carried[flow.Request] += flow.Units;
        return new CutFlow(flow.Request, flow.Units, network.LengthOf(flow.Path), firstRide, rides.Count - firstRide);
    }

    private Route Name(CutFlow flow)
    {
        var sections = new Section[flow.RideCount];
        for (var i = 0; i < sections.Length; i++)
        {
            var ride = flow.FirstRide + i;
            sections[i] = layout.SectionOn(rides[ride].Stretch, wavelengths[ride]);
        }

        var instance = job.Instance;
        var shortest = ShortestRoutes.Of(instance).PathFor(instance.Requests[flow.Request]);
        var detourKm = Math.Max(0, flow.Km - instance.Network.LengthOf(shortest));
        return new Route(job.DemandOf(flow.Request).Id, flow.Units, sections)
        {
            LengthKm = ToMetre(flow.Km),
            DetourKm = ToMetre(detourKm),
        };
    }

    /// <summary>A flow whose path has been let go of, since all paths together may not fit into memory.</summary>
    private readonly record struct CutFlow(int Request, long Units, double Km, int FirstRide, int RideCount);
}
