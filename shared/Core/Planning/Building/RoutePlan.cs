using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Problems;
using Lineweave.Core.Model.Validation;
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

    /// <summary>The wavelengths of the rides on lines in service, which are not left to the colouring.</summary>
    private readonly Dictionary<int, WavelengthRange[]> tuned = [];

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

        Retunings = new Retunings(job.Problem.Spec, job.Instance.Fibres, joins);

        var live = job.Problem.Live.Routes.Select(Follow).ToList();
        var flows = solution.TunedFlowsIn(job.Instance).Select(Cut).ToList();
        wavelengths = WavelengthAssignment.Assign(rides, tuned);
        var designed = flows.OrderBy(flow => flow.Demand).Select(Name);
        Routes = live.Count == 0 ? [.. designed] : InOrderOfDemands(live, RoutePieces.Merge(designed));
    }

    public Retunings Retunings { get; }

    public IReadOnlyList<Route> Routes { get; }

    /// <summary>The carried units of each request, which are all new.</summary>
    public long[] Carried { get; }

    /// <summary>Those of them that have a backup.</summary>
    public long[] BackedUp { get; }

    /// <summary>The new units on each link, over all its fibre pairs.</summary>
    public long[] Load { get; }

    public long PeakWavelengths => fibreLoad.DefaultIfEmpty().Max();

    public double LongestSectionKm => ToMetre(longestSectionKm);

    public double? LeastGsnrDb => gsnrsDb.Count > 0 ? ToHundredth(gsnrsDb.Min()) : null;

    /// <summary>Adding zero turns a negative zero into a plain one.</summary>
    private static double ToHundredth(double decibels) => Math.Round(decibels, DecimalsOfDecibels) + 0.0;

    private static double ToMetre(double km) => Math.Round(km, DecimalsToTheMetre);

    private Route[] InOrderOfDemands(List<CutFlow> live, IEnumerable<Route> designed)
    {
        var kept = live.Select(flow => Name(flow) with { Live = true });
        var byDemand = kept.Concat(designed).ToLookup(route => route.Demand);
        return [.. job.Problem.Spec.Demands.SelectMany(demand => byDemand[demand.Id])];
    }

    private CutFlow Follow(LiveRoute route)
    {
        var working = Follow(route.Working, route.Units);
        CutPath? backup = route.Backup is null ? null : Follow(route.Backup, route.Units);
        return new CutFlow(route.Demand, route.Units, working, backup);
    }

    private CutPath Follow(LiveSection[] path, long units)
    {
        var fibres = job.Instance.Fibres;
        var firstRide = rides.Count;
        var km = 0.0;
        foreach (var (stretch, ranges) in path)
        {
            var ends = stretch.EndsOn(fibres.Installed[stretch.Line]);
            tuned[rides.Count] = ranges;
            AddRide(ends, units);
            km += fibres.Network.LengthOf(ends);
        }

        return new CutPath(km, firstRide, path.Length);
    }

    private CutFlow Cut(Flow flow)
    {
        var demand = job.Problem.Carriable[flow.Request];
        Carried[flow.Request] += flow.Units;
        var working = Cut(flow.Path, flow.TuningOfPath, flow.Units);
        if (flow.Backup is null)
        {
            return new CutFlow(demand, flow.Units, working, Backup: null);
        }

        BackedUp[flow.Request] += flow.Units;
        return new CutFlow(demand, flow.Units, working, Cut(flow.Backup, flow.TuningOfBackup, flow.Units));
    }

    private CutPath Cut(int[] path, ReadOnlySpan<long> tuning, long units)
    {
        var network = job.Instance.Fibres.Network;
        var firstRide = rides.Count;
        var start = 0;
        while (start < path.Length)
        {
            var next = Sections.EndOf(job.Instance.Fibres, joins, path, start, tuning);
            if (!tuning.IsEmpty && tuning[start] != Flow.AnyWavelength)
            {
                tuned[rides.Count] = [new WavelengthRange(tuning[start], units)];
            }

            AddRide(path.AsSpan(start..next), units);
            start = next;
        }

        foreach (var end in path)
        {
            Load[network.DuctOf(End.Link(end))] += units;
        }

        if (!tuning.IsEmpty)
        {
            Retunings.Add(path, tuning, units);
        }

        return new CutPath(network.LengthOf(path), firstRide, rides.Count - firstRide);
    }

    private void AddRide(ReadOnlySpan<int> section, long units)
    {
        var network = job.Instance.Fibres.Network;
        rides.Add(new Ride(layout.StretchFrom(section[0], section.Length), units));
        longestSectionKm = Math.Max(longestSectionKm, network.LengthOf(section));
        var noise = 0.0;
        foreach (var end in section)
        {
            fibreLoad[End.Link(end)] += units;
            noise += network.Noise?[End.Link(end)] ?? 0;
        }

        if (network.Noise is not null)
        {
            gsnrsDb.Add(signal.GsnrDb(noise));
        }
    }

    private Route Name(CutFlow flow) =>
        new(job.Problem.Spec.Demands[flow.Demand].Id, flow.Units, SectionsOf(flow.Working))
        {
            LengthKm = ToMetre(flow.Working.Km),
            DetourKm = ToMetre(DetourKmOf(flow)),
            Backup = flow.Backup is { } backup
                ? new Backup(SectionsOf(backup)) { LengthKm = ToMetre(backup.Km) }
                : null,
        };

    /// <summary>A live route may cross a link that no new one could, and then has nothing to compare with.</summary>
    private double DetourKmOf(CutFlow flow)
    {
        var obstacles = job.Problem.Obstacles;
        if (!obstacles.AreEndsConnected(flow.Demand))
        {
            return 0;
        }

        var shortest = ShortestRoutes.Of(job.Instance).PathFor(obstacles.RequestOf(flow.Demand));
        return Math.Max(0, flow.Working.Km - job.Instance.Network.LengthOf(shortest));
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

    private readonly record struct CutFlow(int Demand, long Units, CutPath Working, CutPath? Backup);
}
