using Google.OrTools.LinearSolver;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Routing.Capacity;

/// <summary>A path of a <see cref="PathProgram"/> and its units in a solution, which need not be whole.</summary>
internal readonly record struct FractionalFlow(Flow Flow, double Units);

/// <summary>
/// Multicommodity flow over a growing list of paths: the fewest blocked units, then the fewest unprotected, then the
/// least cost.
/// </summary>
internal sealed class PathProgram : IDisposable
{
    /// <summary>SCIP only wins back what rounding lost, so it tries briefly and stops within a section.</summary>
    private const string ScipSettings = """
        limits/totalnodes = 30
        limits/absgap = 0.99
        separating/maxroundsroot = 3
        presolving/maxrestarts = 0
        """;

    /// <summary>Without preprocessing, GLOP carries on from its last basis when paths are added.</summary>
    private const string GlopSettings = "use_preprocessing: false";

    /// <summary>A path has fewer sections than nodes, so this outweighs the detours of 20 other units.</summary>
    private const double RewardPerNode = 20;

    /// <summary>Where there are backups, carrying a unit outweighs the backups of so many others.</summary>
    private const double BackupsPerUnit = 50;

    // Estimates of the solvers' work, in the units of an allowance.
    private const long ScipWorkToStart = 5_000_000;
    private const long ScipWorkPerPath = 50_000;
    private const long GlopIterationsToStart = 50;
    private const long GlopWorkPerIteration = 2_000;
    private const long GlopWorkPerIterationAndPath = 5;

    private readonly Instance instance;
    private readonly Joins joins;
    private readonly Spectrum? live;
    private readonly bool wholeUnits;
    private readonly Solver solver;
    private readonly Constraint[] carried;
    private readonly Constraint[] fibres;
    private readonly Dictionary<Flow, Variable> paths = new(Flow.SameRoute);

    /// <summary>On GLOP with fractional units, or on SCIP with whole ones.</summary>
    public PathProgram(Instance instance, Joins joins, Spectrum? live, bool wholeUnits)
    {
        this.instance = instance;
        this.joins = joins;
        this.live = live;
        this.wholeUnits = wholeUnits;
        solver = Solver.CreateSolver(wholeUnits ? "SCIP" : "GLOP");
        solver.SetSolverSpecificParametersAsString(wholeUnits ? ScipSettings : GlopSettings);
        carried = [.. instance.Requests.Select(request => AtMost(request.Units))];
        fibres = [.. Enumerable.Range(0, instance.Network.LinkCount).Select(instance.RoomOn).Select(AtMost)];
    }

    /// <summary>Each path with its units in the last solution.</summary>
    public IEnumerable<FractionalFlow> Solution =>
        paths.Select(path => new FractionalFlow(path.Key, path.Value.SolutionValue()));

    /// <summary>What carrying one more unit is worth, in sections.</summary>
    private double Reward => instance.HasProtection ? BackupsPerUnit * BackupReward : BackupReward;

    /// <summary>What protecting one more unit is worth.</summary>
    private double BackupReward => RewardPerNode * instance.Network.NodeCount;

    /// <summary>False when the path is already there.</summary>
    public bool Add(Flow tuned)
    {
        var flow = tuned with { Tuning = null };
        if (paths.ContainsKey(flow))
        {
            return false;
        }

        var units = solver.MakeVar(0, double.PositiveInfinity, wholeUnits, name: "");
        paths[flow] = units;
        var reward = RewardFor(flow.Request, withBackup: flow.Backup is not null);
        var cost = flow.Paths.Sum(path => PathCost.Within(live, instance, joins, path));
        solver.Objective().SetCoefficient(units, cost - reward);
        carried[flow.Request].SetCoefficient(units, 1);
        foreach (var end in flow.Ends)
        {
            fibres[End.Link(end)].SetCoefficient(units, 1);
        }

        return true;
    }

    /// <summary>False when there is no solution to read.</summary>
    public bool Solve(Meter meter)
    {
        if (meter.IsTimed)
        {
            // A limit of 0 would mean none.
            var milliseconds = (long)(TimeSpan.MillisecondsPerSecond * meter.SecondsLeft);
            solver.SetTimeLimit(milliseconds + 1);
        }

        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        using var stopping = meter.Stop.Register(() => solver.InterruptSolve());
        var status = solver.Solve(parameters);
        meter.Spend(WorkOfLastSolve());
        return status == Solver.ResultStatus.OPTIMAL || (wholeUnits && status == Solver.ResultStatus.FEASIBLE);
    }

    /// <summary>The dual price of each link.</summary>
    public double[] LinkTolls() => [.. fibres.Select(fibre => Tolls.OnGrid(-fibre.DualValue()))];

    /// <summary>A new path for a request improves the solution if its cost and tolls come to less than this.</summary>
    public double PriceToBeat(int request, bool withBackup) =>
        RewardFor(request, withBackup) + carried[request].DualValue();

    public void Dispose() => solver.Dispose();

    private double RewardFor(int request, bool withBackup)
    {
        var lacksBackup = instance.Requests[request].IsProtected && !withBackup;
        return lacksBackup ? Reward - BackupReward : Reward;
    }

    private Constraint AtMost(long units) => solver.MakeConstraint(double.NegativeInfinity, units);

    private long WorkOfLastSolve()
    {
        if (wholeUnits)
        {
            return ScipWorkToStart + (ScipWorkPerPath * paths.Count);
        }

        var workPerIteration = GlopWorkPerIteration + (GlopWorkPerIterationAndPath * paths.Count);
        return (solver.Iterations() + GlopIterationsToStart) * workPerIteration;
    }
}
