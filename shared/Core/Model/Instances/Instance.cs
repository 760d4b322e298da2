using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Model.Instances;

/// <summary>A problem without its names: all that a solver needs, and all that a worker is sent.</summary>
internal sealed class Instance
{
    /// <summary>Forgives rounding in sums of lengths. It is half of what the verifier forgives.</summary>
    public const double SlackKm = 5e-7;

    /// <summary>The steps that it takes to write out one request's path, once its source has been searched.</summary>
    private const long StepsPerRequest = 20;

    /// <summary>The steps that a constrained request takes for each node of the network.</summary>
    private const long StepsPerConstrainedNode = 30;

    /// <summary>The work of one step of routing, in the units of <see cref="Allowance"/>.</summary>
    private const long WorkPerStep = 15;

    /// <summary>Past this, routing every request takes over a millisecond.</summary>
    private const long MostStepsOfSmall = 100_000;

    private readonly Joins installedJoins;
    private readonly bool[] isInstalled;
    private readonly long[] liveLoad;

    public Instance(
        Network network,
        Request[] requests,
        int[][] installed,
        Limits limits,
        bool allowRepeatedNodes = false,
        Tariff? tariff = null,
        LiveLine[]? live = null
    )
    {
        Network = network;
        Requests = requests;
        Installed = installed;
        Limits = limits;
        AllowRepeatedNodes = allowRepeatedNodes;

        Transparency = new Transparency(network, limits);
        Tariff = tariff;

        // A link with several fibre pairs has no one line, so only its fibres are installed. Until then any line may be
        // an installed one, which keeps no limit.
        var laidLines = IsInDucts ? [] : installed;
        var keepsLineLimits = laidLines.Length == installed.Length;
        MaxLineKm = WithSlack(keepsLineLimits ? limits.MaxLineKm : null);
        MaxLineLinks = (keepsLineLimits ? limits.MaxLineLinks : null) ?? int.MaxValue;
        Capacity = limits.WavelengthsPerFiber ?? long.MaxValue;

        Units = requests.Sum(request => request.Units);
        RoutesAreGiven = requests.All(request => request.Route is not null && !request.IsProtected);
        ConstrainedCount = requests.Count(IsConstrained);
        HasProtection = requests.Any(request => request.IsProtected);
        SomeRoutesAreGiven = requests.Any(request => request.Route is not null);
        FreeBySource = GroupFreeRequests(requests);

        installedJoins = Joins.None(network);
        isInstalled = new bool[network.LinkCount];
        foreach (var line in laidLines)
        {
            Install(line);
        }

        Live = live ?? [];
        liveLoad = MeasureLiveLoad();
        var mostLiveNumbers = Live.Select(line => line.NumbersInUse).DefaultIfEmpty().Max();
        MayFillFibers = Units > Capacity - mostLiveNumbers;

        LinesAreGiven = laidLines.Sum(line => line.Length) == network.LinkCount;
        TurnCount = Enumerable.Range(0, network.NodeCount).Sum(OpenTurnsAt);
    }

    public Network Network { get; }

    public Request[] Requests { get; }

    public int[][] Installed { get; }

    /// <summary>The installed lines that carry live routes. The requests hold only the units that are new.</summary>
    public LiveLine[] Live { get; }

    public bool IsInService => Live.Length > 0;

    public Limits Limits { get; }

    public bool AllowRepeatedNodes { get; }

    public Transparency Transparency { get; }

    /// <summary>Null unless the objective is the price.</summary>
    public Tariff? Tariff { get; }

    /// <summary>
    /// The instance in which designs are written: the same, but with a link for each fibre pair that may be lit.
    /// </summary>
    public Instance Fibres => field ??= IsInDucts ? FibrePairs.Unbundle(this) : this;

    /// <summary>A join then pays even if no light passes it.</summary>
    public bool JoinsSaveTerminals => Tariff is { OfJoin: < 0 };

    /// <summary>Whether a link stands for all its fibre pairs together.</summary>
    private bool IsInDucts => Tariff is not null && Network.Ducts is null;

    /// <summary>With the slack added, and infinite when there is no limit.</summary>
    public double MaxLineKm { get; }

    public int MaxLineLinks { get; }

    /// <summary>The most units on a link.</summary>
    public long Capacity { get; }

    /// <summary>The paper's K.</summary>
    public long Units { get; }

    /// <summary>
    /// False when each unit could have a wavelength to itself on every line, so that capacity can be ignored.
    /// </summary>
    public bool MayFillFibers { get; }

    /// <summary>How many requests are <see cref="IsConstrained"/>.</summary>
    public int ConstrainedCount { get; }

    public bool HasConstraints => ConstrainedCount > 0;

    public bool HasProtection { get; }

    public Risks Risks => field ??= new Risks(Network);

    /// <summary>The length of each link, or infinity if light cannot cross it.</summary>
    public double[] UsableKm => field ??= [.. Enumerable.Range(0, Network.LinkCount).Select(UsableKmOf)];

    /// <summary>The same with only the requests that are not constrained.</summary>
    public Instance Unconstrained => field ??= With([.. Requests.Where(request => !IsConstrained(request))]);

    /// <summary>The same with no request constrained. A backup counts as so many more units.</summary>
    public Instance Relaxed => field ??= With([.. Requests.Select(Relax)], Limits with { MaxStretch = null });

    /// <summary>No path is left to choose, not even a backup.</summary>
    public bool RoutesAreGiven { get; }

    public bool SomeRoutesAreGiven { get; }

    public bool LinesAreGiven { get; }

    /// <summary>No limit and no variation: the model in which the paper's theorems are proved.</summary>
    public bool IsPaperModel => Limits == new Limits() && !AllowRepeatedNodes && !HasConstraints && Tariff is null;

    /// <summary>The requests that have no given route.</summary>
    public SourceGroup[] FreeBySource { get; }

    /// <summary>Every request: first those with a given route, then the others by their source.</summary>
    public int[] BySource => field ??= OrderBySource();

    /// <summary>About how many steps it takes to route every request once. Budgets are sized by it.</summary>
    public long RoutingSteps
    {
        get
        {
            long stepsPerSearch = Network.EndCount + Network.NodeCount;
            return (FreeBySource.Length * stepsPerSearch) + (Requests.Length * StepsPerRequest);
        }
    }

    /// <summary><see cref="RoutingSteps"/> in the seconds of an <see cref="Allowance"/>.</summary>
    public double RoutingSeconds => WorkPerStep * RoutingSteps / Allowance.WorkPerSecond;

    /// <summary>What it takes on top of that to route the constrained requests, each by searches of its own.</summary>
    public long ConstrainedRoutingSteps => StepsPerConstrainedNode * ConstrainedCount * Network.NodeCount;

    /// <inheritdoc cref="ConstrainedRoutingSteps"/>
    public double ConstrainedRoutingSeconds => WorkPerStep * ConstrainedRoutingSteps / Allowance.WorkPerSecond;

    /// <summary>Routing every request takes long enough to be worth avoiding.</summary>
    public bool IsLarge => RoutingSteps > MostStepsOfSmall;

    /// <summary>How many pairs of link ends meet at a node, not counting installed links.</summary>
    public long TurnCount { get; }

    /// <summary>A limit on a sum of lengths as the solvers apply it: infinite when there is none.</summary>
    public static double WithSlack(double? limitKm) => limitKm is { } km ? km + SlackKm : double.PositiveInfinity;

    public Instance With(
        Request[]? requests = null,
        Limits? limits = null,
        bool? allowRepeatedNodes = null,
        LiveLine[]? live = null
    ) =>
        new(
            Network,
            requests ?? Requests,
            Installed,
            limits ?? Limits,
            allowRepeatedNodes ?? AllowRepeatedNodes,
            Tariff,
            live ?? Live
        );

    /// <summary>A new set of joins that holds the installed line systems and nothing else.</summary>
    public Joins InstalledJoins() => installedJoins.Clone();

    /// <summary>The most new units on all the fibre pairs of a link together.</summary>
    public long RoomOn(int link) => long.CreateSaturating((Int128)Capacity * Network.PairsOf(link)) - liveLoad[link];

    public long LiveLoadOn(int link) => liveLoad[link];

    public bool LacksBackup(Flow flow) => flow.Backup is null && Requests[flow.Request].IsProtected;

    public bool IsInstalled(int link) => isInstalled[link];

    /// <summary>Whether the fewest sections may not do for a request, because of a backup or a length limit.</summary>
    public bool IsConstrained(Request request)
    {
        var hasLengthLimit = request.MaxKm is not null || Limits.MaxStretch is not null;
        return request.IsProtected || (request.Route is null && hasLengthLimit);
    }

    /// <summary>Whether a design may join these two ends, and could gain by it.</summary>
    public bool CanJoin(Turn turn)
    {
        var first = End.Link(turn.A);
        var second = End.Link(turn.B);
        var turnsBack = Network.Ducts is { } ducts && ducts[first] == ducts[second];
        if (isInstalled[first] || isInstalled[second] || MaxLineLinks < 2 || turnsBack)
        {
            return false;
        }

        var km = Network.Km(first) + Network.Km(second);
        var impairment = Transparency.OfLink(first) + Transparency.OfLink(second);
        return km <= MaxLineKm && (Transparency.Allows(impairment) || JoinsSaveTerminals);
    }

    private static SourceGroup[] GroupFreeRequests(Request[] requests)
    {
        var free = Enumerable.Range(0, requests.Length).Where(index => requests[index].Route is null);
        var groups = free.GroupBy(index => requests[index].Source);
        return [.. groups.Select(group => new SourceGroup(group.Key, [.. group]))];
    }

    private static Request Relax(Request request)
    {
        var paths = request.IsProtected ? 2 : 1;
        return new Request(request.Source, request.Target, paths * request.Units, request.Route);
    }

    private double UsableKmOf(int link) => Transparency.AllowsLink(link) ? Network.Km(link) : double.PositiveInfinity;

    private int[] OrderBySource()
    {
        var given = Flow.Given(this).Select(flow => flow.Request);
        var free = FreeBySource.SelectMany(group => group.Requests);
        return [.. given, .. free];
    }

    private void Install(int[] line)
    {
        installedJoins.JoinAlong(line);
        foreach (var end in line)
        {
            isInstalled[End.Link(end)] = true;
        }
    }

    private long[] MeasureLiveLoad()
    {
        var load = new long[Network.LinkCount];
        foreach (var line in Live)
        {
            foreach (var (end, lit) in Installed[line.Line].Zip(line.Lit))
            {
                load[End.Link(end)] += lit.Count;
            }
        }

        return load;
    }

    private long OpenTurnsAt(int node)
    {
        var openEnds = Network.EndsAt(node).LongCount(end => !isInstalled[End.Link(end)]);
        return openEnds * (openEnds - 1) / 2;
    }
}
