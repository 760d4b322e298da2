namespace Lineweave.Core;

/// <summary>A demand by index. A given route is a path of link ends from the source.</summary>
internal readonly record struct Request(int Source, int Target, long Units, int[]? Route = null);

/// <summary>A problem without its names: all that a solver needs, and all that a worker is sent.</summary>
internal sealed class Instance
{
    /// <summary>Forgives rounding in sums of lengths. It is half of what the verifier forgives.</summary>
    public const double SlackKm = 5e-7;

    private readonly Joins installedJoins;
    private readonly bool[] isInstalled;

    public Instance(Network network, Request[] requests, int[][] installed, Limits limits, bool allowRepeatedNodes = false)
    {
        (Network, Requests, Installed, Limits, AllowRepeatedNodes) = (network, requests, installed, limits, allowRepeatedNodes);
        ReachKm = limits.ReachKm + SlackKm ?? double.PositiveInfinity;
        MaxLineKm = limits.MaxLineKm + SlackKm ?? double.PositiveInfinity;
        MaxLineLinks = limits.MaxLineLinks ?? int.MaxValue;
        Capacity = limits.WavelengthsPerFiber ?? long.MaxValue;
        Units = requests.Sum(request => request.Units);
        RoutesAreGiven = requests.All(request => request.Route is not null);
        SomeRoutesAreGiven = requests.Any(request => request.Route is not null);
        LinesAreGiven = installed.Sum(line => line.Length) == network.LinkCount;
        FreeBySource = [.. Enumerable.Range(0, requests.Length).Where(i => requests[i].Route is null)
            .GroupBy(i => requests[i].Source, (source, members) => (source, members.ToArray()))];

        installedJoins = Joins.None(network);
        isInstalled = new bool[network.LinkCount];
        foreach (var line in installed)
        {
            installedJoins.JoinAlong(line);
            Array.ForEach(line, end => isInstalled[End.Link(end)] = true);
        }

        TurnCount = Enumerable.Range(0, network.NodeCount).Select(node => network.EndsAt(node).LongCount(end => !isInstalled[End.Link(end)])).Sum(ends => ends * (ends - 1) / 2);
    }

    public Network Network { get; }

    public Request[] Requests { get; }

    public int[][] Installed { get; }

    public Limits Limits { get; }

    public bool AllowRepeatedNodes { get; }

    /// <summary>With the slack added, and infinite when there is no limit.</summary>
    public double ReachKm { get; }

    /// <inheritdoc cref="ReachKm"/>
    public double MaxLineKm { get; }

    public int MaxLineLinks { get; }

    /// <summary>The most units on a link.</summary>
    public long Capacity { get; }

    /// <summary>The paper's K.</summary>
    public long Units { get; }

    public bool RoutesAreGiven { get; }

    public bool SomeRoutesAreGiven { get; }

    public bool LinesAreGiven { get; }

    /// <summary>No limit and no variation: the model in which the paper's theorems are proved.</summary>
    public bool IsPaperModel => Limits == new Limits() && !AllowRepeatedNodes;

    /// <summary>The requests that have no given route, grouped so that one search from a source serves them all.</summary>
    public (int Source, int[] Requests)[] FreeBySource { get; }

    /// <summary>Every request: first those with a given route, then the others by their source.</summary>
    public int[] BySource => field ??= [.. Flow.Given(this).Select(flow => flow.Request), .. FreeBySource.SelectMany(group => group.Requests)];

    public ShortestRoutes ShortestRoutes => field ??= new(this);

    /// <summary>About how many steps it takes to route every request once. Budgets are sized by it.</summary>
    public long RoutingWork => ((long)FreeBySource.Length * (Network.EndCount + Network.NodeCount)) + (20L * Requests.Length);

    /// <summary><see cref="RoutingWork"/> in the seconds of an <see cref="Allowance"/>.</summary>
    public double RoutingSeconds => 15 * RoutingWork / Allowance.WorkPerSecond;

    /// <summary>Routing every request takes long enough to be worth avoiding.</summary>
    public bool IsLarge => RoutingWork > 100_000;

    /// <summary>How many pairs of link ends meet at a node, not counting installed links.</summary>
    public long TurnCount { get; }

    public Instance With(Request[]? requests = null, Limits? limits = null, bool? allowRepeatedNodes = null) =>
        new(Network, requests ?? Requests, Installed, limits ?? Limits, allowRepeatedNodes ?? AllowRepeatedNodes);

    /// <summary>A new set of joins that holds the installed line systems and nothing else.</summary>
    public Joins InstalledJoins() => installedJoins.Clone();

    public bool IsInstalled(int link) => isInstalled[link];

    public bool IsWithinReach(int link) => Network.Km(link) <= ReachKm;

    /// <summary>Whether a design may join these two ends, and could gain by it.</summary>
    public bool CanJoin(Turn turn)
    {
        var (a, b) = (End.Link(turn.A), End.Link(turn.B));
        return !isInstalled[a] && !isInstalled[b] && MaxLineLinks >= 2
            && Network.Km(a) + Network.Km(b) <= Math.Min(ReachKm, MaxLineKm);
    }
}
