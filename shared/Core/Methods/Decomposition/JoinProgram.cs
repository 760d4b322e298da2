using System.Globalization;
using Google.OrTools.Sat;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Decomposition;

/// <summary>
/// The integer program of <see cref="ExactDecomposition"/>. It gathers the forbidden stretches, and each time it is
/// solved it runs CP-SAT on a new <see cref="JoinModel"/> of them, within the budget.
/// </summary>
internal sealed class JoinProgram(Instance instance, IReadOnlyList<Flow> flows, ThroughTraffic traffic, Joins maxThru)
{
    /// <summary>
    /// One worker, so that a run repeats and takes one core. Level 2 puts the clauses into the linear relaxation.
    /// </summary>
    private const string SolverParameters = "num_workers:1 linearization_level:2";

    /// <summary>The work charged for starting the solver, which its own count leaves out.</summary>
    private const long WorkPerSolve = 1_000_000;

    /// <summary>The work charged for writing and loading one turn of the model, which it also leaves out.</summary>
    private const long WorkPerTurn = 20_000;

    /// <summary>The share that is taken off the solver's bound, so that its rounding cannot make it too high.</summary>
    private const double RoundingMargin = 1e-12;

    private readonly ILookup<int, Turn> turnsAt = traffic
        .Turns.Select(entry => entry.Turn)
        .Where(instance.CanJoin)
        .ToLookup(turn => instance.Network.NodeAt(turn.A));

    private readonly List<Turn[]> forbidden = [];

    /// <summary>From now on, no answer holds a stretch that makes these joins invalid.</summary>
    public void ForbidInvalidStretches(Joins joins)
    {
        foreach (var trail in joins.Trails())
        {
            forbidden.AddRange(LineRules.InvalidStretches(instance, trail));
        }
    }

    /// <summary>Null when the budget ended before there was any solution.</summary>
    public Answer? Solve(Meter meter)
    {
        var model = new JoinModel(instance, flows, turnsAt, maxThru, forbidden);
        using var solver = new CpSolver { StringParameters = $"{SolverParameters} {TimeLimit(meter)}" };
        using var stopping = meter.Stop.Register(solver.StopSearch);
        var status = solver.Solve(model.Sat);

        var searchWork = (long)(solver.Response!.DeterministicTime * Allowance.WorkPerSecond);
        meter.Spend(searchWork + (WorkPerTurn * model.TurnCount) + WorkPerSolve);
        if (status is not (CpSolverStatus.Optimal or CpSolverStatus.Feasible))
        {
            return null;
        }

        var joins = model.ReadJoins(solver);
        if (status == CpSolverStatus.Optimal)
        {
            // Recounted, because the solver's own figures are doubles, which cannot hold every 64-bit cost.
            var optimum = Score.Of(instance, joins, flows).Cost;
            return new Answer(joins, optimum, IsOptimal: true);
        }

        var margin = RoundingMargin * Math.Abs(solver.BestObjectiveBound);
        var objectiveBound = (long)Math.Floor(solver.BestObjectiveBound - margin);
        return new Answer(joins, model.FixedCost + objectiveBound, IsOptimal: false);
    }

    private static string TimeLimit(Meter meter)
    {
        var parameter = meter.IsTimed ? "max_time_in_seconds" : "max_deterministic_time";
        return string.Create(CultureInfo.InvariantCulture, $"{parameter}:{meter.SecondsLeft:0.000}");
    }

    /// <summary>The best that one run of the solver found.</summary>
    /// <param name="Joins">They hold no forbidden stretch, but may hold other invalid ones.</param>
    /// <param name="Bound">No valid line systems carry the flows for less.</param>
    /// <param name="IsOptimal">The joins are the program's optimum, and the bound is their cost.</param>
    public sealed record Answer(Joins Joins, long Bound, bool IsOptimal);
}
