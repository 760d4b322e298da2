using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Problems;
using Lineweave.Core.Planning.Jobs;
using Lineweave.Core.Routing.Paths;
using Lineweave.Core.Routing.Wavelengths;

namespace Lineweave.Core.Planning.Building;

/// <summary>Expands a solution's flows into named routes with wavelengths, and measures them on the way.</summary>
internal sealed class RoutePlan
{
    private const int DecimalsToTheMetre = 3;

    private const int DecimalsOfDecibels = 2;

    private readonly Job job;
    private readonly SignalModel signal;
    private readonly Joins joins;
    private readonly LineLayout layout;
    private readonly List<Ride> rides = [];

    /// <summary>The signal quality of each ride. Empty when that is not limited.</summary>
    private readonly List<double> gsnrsDb = [];

    private readonly WavelengthRange[][] wavelengths;
    private readonly long[] fibreLoad;
    private double longestSectionKm;

    public RoutePlan(Job job, Solution solution, LineLayout layout)
    {
        this.job = job;
        this.layout = layout;
        joins = solution.Joins;
        signal = new SignalModel(job.Instance.Limits);
        Carried = new long[job.Instance.Requests.Length];
        BackedUp = new long[Carried.Length];
        Load = new long[job.Instance.Network.LinkCount];
        fibreLoad = new long[job.Instance.Fibres.Network.LinkCount];

        var flows = solution.FlowsIn(job.Instance).Select(Cut).ToList();
        wavelengths = WavelengthAssignment.Assign(rides);
        Routes = [.. flows.OrderBy(flow => flow.Request).Select(Name)];
    }

    public IReadOnlyList<Route> Routes { get; }

    /// <summary>The carried units of each request.</summary>
    public long[] Carried { get; }

    /// <summary>Those of them that have a backup.</summary>
    public long[] BackedUp { get; }

    /// <summary>The units on each link, over all its fibre pairs.</summary>
    public long[] Load { get; }

    public long PeakWavelengths => fibreLoad.DefaultIfEmpty().Max();

    public double LongestSectionKm => ToMetre(longestSectionKm);

    public double? LeastGsnrDb => gsnrsDb.Count > 0 ? ToHundredth(gsnrsDb.Min()) : null;

    /// <summary>Adding zero turns a negative zero into a plain one.</summary>
    private static double ToHundredth(double decibels) => Math.Round(decibels, DecimalsOfDecibels) + 0.0;

    private static double ToMetre(double km) => Math.Round(km, DecimalsToTheMetre);

    private CutFlow Cut(Flow flow)
    {
        Carried[flow.Request] += flow.Units;
        var working = Cut(flow.Path, flow.Units);
        if (flow.Backup is null)
        {
            return new CutFlow(flow.Request, flow.Units, working, Backup: null);
        }

        BackedUp[flow.Request] += flow.Units;
        return new CutFlow(flow.Request, flow.Units, working, Cut(flow.Backup, flow.Units));
    }

    private CutPath Cut(int[] path, long units)
    {
        var network = job.Instance.Fibres.Network;
        var firstRide = rides.Count;
        var start = 0;
        while (start < path.Length)
        {
            var next = Sections.EndOf(job.Instance.Fibres, joins, path, start);
            rides.Add(new Ride(layout.StretchFrom(path[start], next - start), units));
            longestSectionKm = Math.Max(longestSectionKm, network.LengthOf(path.AsSpan(start..next)));
            if (network.Noise is { } noise)
            {
                gsnrsDb.Add(signal.GsnrDb(path[start..next].Sum(end => noise[End.Link(end)])));
            }

            start = next;
        }

        foreach (var end in path)
        {
            fibreLoad[End.Link(end)] += units;
            Load[network.DuctOf(End.Link(end))] += units;
        }

        return new CutPath(network.LengthOf(path), firstRide, rides.Count - firstRide);
    }

    private Route Name(CutFlow flow)
    {
        var instance = job.Instance;
        var shortest = ShortestRoutes.Of(instance).PathFor(instance.Requests[flow.Request]);
        var detourKm = Math.Max(0, flow.Working.Km - instance.Network.LengthOf(shortest));
        return new Route(job.DemandOf(flow.Request).Id, flow.Units, SectionsOf(flow.Working))
        {
            LengthKm = ToMetre(flow.Working.Km),
            DetourKm = ToMetre(detourKm),
            Backup = flow.Backup is { } backup
                ? new Backup(SectionsOf(backup)) { LengthKm = ToMetre(backup.Km) }
                : null,
        };
    }

    private Section[] SectionsOf(CutPath path)
    {
        var sections = new Section[path.RideCount];
        for (var i = 0; i < sections.Length; i++)
        {
            var ride = path.FirstRide + i;
            sections[i] = layout.SectionOn(rides[ride].Stretch, wavelengths[ride]);
            if (job.Instance.Limits.MinGsnrDb is { } limitDb)
            {
                var gsnrDb = gsnrsDb[ride];
                sections[i] = sections[i] with
                {
                    GsnrDb = ToHundredth(gsnrDb),
                    MarginDb = ToHundredth(gsnrDb - limitDb),
                };
            }
        }

        return sections;
    }

    /// <summary>A path whose links have been let go of, since all paths together may not fit into memory.</summary>
    private readonly record struct CutPath(double Km, int FirstRide, int RideCount);

    private readonly record struct CutFlow(int Request, long Units, CutPath Working, CutPath? Backup);
}
