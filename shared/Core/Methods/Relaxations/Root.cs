using Lineweave.Core.Methods.Bounds;
using Lineweave.Core.Methods.Decomposition;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Methods.Relaxations;

/// <summary>The relaxation of a whole problem under its limits, after its ascent.</summary>
/// <remarks>Its bound holds for the designs that carry every request, and protect every one that can be.</remarks>
/// <param name="Relaxation">Its multipliers and its bound.</param>
/// <param name="HasAllPaths">Only then can a <see cref="TurnSearch"/> go on from it.</param>
internal sealed record Root(Relaxation Relaxation, bool HasAllPaths)
{
    public const string Proof = "a Lagrangian relaxation of the lines under their limits";

    /// <summary>The work of building a tree and of the shortest useful ascent, for each path.</summary>
    private const double LeastWorkPerPath = 900;

    /// <summary>
    /// The same for an ascent that converges. Long sections need it, and lose little with fewer paths.
    /// </summary>
    private const double AmpleWorkPerPath = 4000;

    /// <summary>So many paths take about 400 MB.</summary>
    private const int MostPaths = 7_000_000;

    /// <summary>The census is rough, so the tree may come out so many times as large as was planned.</summary>
    private const double CensusError = 1.3;

    private const int FewestSteps = 40;

    /// <summary>An ascent takes all of its time to make so many steps.</summary>
    private const int EnoughSteps = 400;

    /// <summary>It makes up to so many while they take only <see cref="ShareForSpareSteps"/> of it.</summary>
    private const int MostSteps = 1500;

    private const double ShareForSpareSteps = 0.4;

    /// <summary>Rounding weighs turns in whole numbers, with this many to a unit of stake.</summary>
    private const double WeightOfWholeStake = 1e9;

    /// <summary>
    /// Without a limit, a line may pass every node, and a blend of such lines makes all pairs direct.
    /// </summary>
    public static bool Applies(Instance instance)
    {
        var limitsLines = instance.Limits.MaxLineKm is not null || instance.Limits.MaxLineLinks is not null;
        var hasChoices = !instance.LinesAreGiven && !instance.RoutesAreGiven && instance.TurnCount > 0;
        var hasSimpleSections = !instance.AllowRepeatedNodes && instance.Tariff is null;
        var fitsTable = instance.Network.NodeCount <= SitePairs.MostNodes;
        return (instance.Transparency.IsLimited || limitsLines) && hasChoices && hasSimpleSections && fitsTable;
    }

    /// <summary>Whether so many paths fit into a tree, and its ascent into that time.</summary>
    public static bool CanHold(double paths, double seconds) =>
        paths <= MostPaths && paths * LeastWorkPerPath <= seconds * Allowance.WorkPerSecond;

    /// <summary>Ends by this share of the allowance. Null if that is too little for so many paths.</summary>
    public static Root? Solve(Instance instance, long cutoff, Meter meter, double until)
    {
        var all = new PathRules(instance);
        double[] allotments = WholeLineModel.Suits(instance)
            ? [LeastWorkPerPath]
            : [AmpleWorkPerPath, LeastWorkPerPath];
        foreach (var workPerPath in allotments)
        {
            var affordable = WorkLeft(meter, until) / workPerPath;
            var mostPaths = (int)Math.Min(affordable, MostPaths);
            if (PathCensus.Fit(all, mostPaths, meter) is { } rules)
            {
                return Solve(rules, (int)(CensusError * mostPaths), cutoff, meter, until);
            }
        }

        return null;
    }

    /// <summary>For a problem whose paths are known to be few enough.</summary>
    public static Root? SolveWithAllPaths(Instance instance, long cutoff, Meter meter, double until) =>
        Solve(new PathRules(instance), (int)(CensusError * MostPaths), cutoff, meter, until);

    public static Root? Solve(PathRules rules, int mostPaths, long cutoff, Meter meter, double until)
    {
        if (PathTreeBuilder.Build(rules, mostPaths, meter) is not { } paths)
        {
            return null;
        }

        var packsLines = rules.KeepsAllPaths && WholeLineModel.Suits(rules.Instance);
        ILineModel lines = packsLines ? new WholeLineModel(paths) : new SectionModel(paths);
        var traffic = new Traffic(NeedsOf(rules.Instance, meter.Stop), paths.Pairs);
        var relaxation = Relaxation.Start(traffic, lines, cutoff);

        var affordable = WorkLeft(meter, until) / relaxation.WorkPerStep;
        var wanted = Math.Clamp(ShareForSpareSteps * affordable, EnoughSteps, MostSteps);
        var steps = (int)Math.Clamp(affordable, FewestSteps, wanted);
        relaxation.Ascend(lines.Ascent.Over(steps), cutoff, meter, until);
        return new Root(relaxation, rules.KeepsAllPaths);
    }

    /// <summary>Valid line systems that keep as much of the blend's worth as they can.</summary>
    public Joins Round(Instance instance)
    {
        var uses = TurnUse.In(Relaxation);
        var allStakes = uses.Sum(use => use.Stake) + double.Epsilon;
        var weights = uses.ToDictionary(use => use.Turn, use => 1 + (long)(use.Stake / allStakes * WeightOfWholeStake));
        var through = new ThroughTraffic(instance.Units, weights);
        return OptimalCut.Apply(instance, MaxThru.Configure(instance, through), through);
    }

    public static IEnumerable<Need> NeedsOf(Instance instance, CancellationToken stop)
    {
        var least = new LeastCosts(instance, stop);
        foreach (var index in instance.BySource)
        {
            stop.ThrowIfCancellationRequested();
            var request = instance.Requests[index];
            var hasBackup = least.CanBeProtected(index);
            var paths = hasBackup ? 2 : 1;
            yield return new Need(request.Source, request.Target, request.Units, paths, least.OfUnit(index, hasBackup));
        }
    }

    private static double WorkLeft(Meter meter, double until)
    {
        var seconds = meter.SecondsUsed + meter.SecondsLeft;
        return Math.Max(0, (until * seconds) - meter.SecondsUsed) * Allowance.WorkPerSecond;
    }
}
