using Google.OrTools.LinearSolver;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Routing.Capacity;

/// <summary>Multicommodity flow over a growing list of paths: the fewest blocked units, and then the fewest sections.</summary>
internal sealed class PathProgram : IDisposable
{
    private readonly Instance instance;
    private readonly Joins joins;
    private readonly Solver solver;
    private readonly Constraint[] carried;
    private readonly Constraint[] fibres;
    private readonly Dictionary<Flow, Variable> paths = new(Flow.SameRoute);

    /// <summary>On GLOP with fractional units, or on SCIP with whole ones.</summary>
    public PathProgram(Instance instance, Joins joins, bool wholeUnits)
    {
        (this.instance, this.joins) = (instance, joins);
        solver = Solver.CreateSolver(wholeUnits ? "SCIP" : "GLOP");
        solver.SetSolverSpecificParametersAsString(
            wholeUnits
                ? "limits/totalnodes = 30\nlimits/absgap = 0.99\nseparating/maxroundsroot = 3\npresolving/maxrestarts = 0"
                : "use_preprocessing: false"
        );
        carried =
        [
            .. instance.Requests.Select(request => solver.MakeConstraint(double.NegativeInfinity, request.Units)),
        ];
        fibres =
        [
            .. Enumerable
                .Range(0, instance.Network.LinkCount)
                .Select(_ => solver.MakeConstraint(double.NegativeInfinity, instance.Capacity)),
        ];
        WholeUnits = wholeUnits;
    }

    /// <summary>What carrying one more unit is worth, in sections: more than any detour that makes room for it.</summary>
    public double Reward => 20.0 * instance.Network.NodeCount;

    /// <summary>Each path with its units in the last solution.</summary>
    public IEnumerable<(Flow Flow, double Units)> Solution =>
        paths.Select(path => (path.Key, path.Value.SolutionValue()));

    private bool WholeUnits { get; }

    /// <summary>False when the path is already there.</summary>
    public bool Add(Flow flow)
    {
        if (paths.ContainsKey(flow))
        {
            return false;
        }

        var units = paths[flow] = solver.MakeVar(0, double.PositiveInfinity, WholeUnits, "");
        solver.Objective().SetCoefficient(units, Sections.Count(instance, joins, flow.Path) - Reward);
        carried[flow.Request].SetCoefficient(units, 1);
        Array.ForEach(flow.Path, end => fibres[End.Link(end)].SetCoefficient(units, 1));
        return true;
    }

    public bool Solve(Meter meter)
    {
        if (meter.IsTimed)
        {
            solver.SetTimeLimit(1 + (long)(1000 * meter.SecondsLeft));
        }

        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        using var stopping = meter.Stop.Register(() => solver.InterruptSolve());
        var status = solver.Solve(parameters);
        meter.Spend(
            WholeUnits ? 5_000_000 + (50_000L * paths.Count) : (solver.Iterations() + 50) * (2_000 + (5L * paths.Count))
        );
        return status == Solver.ResultStatus.OPTIMAL || (WholeUnits && status == Solver.ResultStatus.FEASIBLE);
    }

    /// <summary>The dual price of a link.</summary>
    public double TollOf(int link) => Tolls.OnGrid(-fibres[link].DualValue());

    /// <summary>A new path for a request improves the solution if its sections and tolls come to less than this.</summary>
    public double PriceToBeat(int request) => Reward + carried[request].DualValue();

    public void Dispose() => solver.Dispose();
}
