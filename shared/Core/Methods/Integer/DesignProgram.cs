using System.Globalization;
using Google.OrTools.Sat;
using Lineweave.Core.Methods.Bounds;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Integer;

/// <summary>
/// Solves a small instance exactly under every field, as one integer program. It takes the figures of a
/// <see cref="Score"/> in their order: it looks for a design that beats the best one in that figure, and once there is
/// none it holds the figure fast and goes on to the next.
/// </summary>
internal sealed class DesignProgram
{
    /// <summary>
    /// One worker, so that a run repeats and takes one core. The linear relaxation does the proving, so all constraints
    /// go into it, and the presolve, which would take ten times as long as the search, is cut short.
    /// </summary>
    private const string SolverParameters =
        "num_workers:1 linearization_level:2 cp_model_probing_level:0 symmetry_level:0 max_presolve_iterations:1";

    /// <summary>Prices that differ by no more than this share are one sum, added in two orders.</summary>
    private const double SamePrice = 1e-14;

    /// <summary>The work charged for loading one variable, which the solver's own count leaves out.</summary>
    private const long WorkPerVariable = 20_000;

    /// <summary>The share that is taken off the solver's bound, so that its rounding cannot make it too high.</summary>
    private const double RoundingMargin = 1e-12;

    /// <summary>The kilometres get as long as the proof took, or this if that is more.</summary>
    private const double LeastSecondsForKm = 0.25;

    private readonly Choices choices;
    private readonly DesignModel model;
    private readonly Meter meter;
    private Solution best;

    private DesignProgram(Choices choices, Solution start, Meter meter)
    {
        this.choices = choices;
        this.meter = meter;
        model = new DesignModel(choices);
        best = start;
    }

    /// <returns>The start or a better design, and what is proven. Both hold whenever the meter runs out.</returns>
    public static (Solution Best, ScoreFloor? Floor) Solve(Choices choices, Solution start, Meter meter)
    {
        var program = new DesignProgram(choices, start, meter);
        var floor = program.Prove();
        if (floor is not null && floor.IsMetBy(program.best.Score))
        {
            var seconds = Math.Max(LeastSecondsForKm, meter.SecondsUsed);
            program.Minimise(program.model.UnitKm(), score => score.UnitKm, seconds);
        }

        return (program.best, floor);
    }

    private ScoreFloor? Prove()
    {
        var leastBlocked = Minimise(model.BlockedUnits(), score => score.BlockedUnits);
        if (leastBlocked < best.Score.BlockedUnits)
        {
            return null;
        }

        var leastUnprotected = Minimise(model.UnprotectedUnits(), score => score.UnprotectedUnits);
        var floor = new ScoreFloor(best.Score.BlockedUnits, (long)leastUnprotected);
        if (!floor.AppliesTo(best.Score))
        {
            return floor;
        }

        return choices.Instance.Tariff is { } tariff
            ? floor with
            {
                Price = Minimise(model.Price(tariff), score => score.Price!.Value),
            }
            : floor with
            {
                Cost = (long)Minimise(model.Cost(), score => score.Cost),
            };
    }

    /// <summary>Lowers one figure of the best design, and allows no more of it from then on.</summary>
    /// <returns>No design that is as good in the earlier figures has less.</returns>
    private double Minimise(Goal goal, Func<Score, double> figureOf, double mostSeconds = double.MaxValue)
    {
        var toBeat = goal.StepsToBeat(figureOf(best.Score));
        var limit = model.Sat.AddLinearConstraint(goal.Steps, 0, Math.Max(0, toBeat - 1));
        var least = toBeat == 0 || meter.IsSpent ? 0 : Search(goal, toBeat, Math.Min(mostSeconds, meter.SecondsLeft));
        limit.Proto.Linear.Domain[^1] = goal.StepsToBeat(figureOf(best.Score));
        return Math.Min(goal.ValueOf(least), figureOf(best.Score));
    }

    /// <summary>Lets the kilometres, and not the rounding, decide between designs of one price.</summary>
    private Solution WithTieKept(Solution found)
    {
        var isTie = best.Score.Price is { } price && Math.Abs(found.Score.Price!.Value - price) <= SamePrice * price;
        return isTie ? found with { Score = found.Score with { Price = best.Score.Price } } : found;
    }

    /// <returns>The fewest steps that the goal can have.</returns>
    private long Search(Goal goal, long toBeat, double seconds)
    {
        model.Sat.Minimize(goal.Steps);
        model.Hint(best);
        var clock = meter.IsTimed ? "max_time_in_seconds" : "max_deterministic_time";
        var parameters = string.Create(CultureInfo.InvariantCulture, $"{SolverParameters} {clock}:{seconds:0.000}");
        using var solver = new CpSolver { StringParameters = parameters };
        using var stopping = meter.Stop.Register(solver.StopSearch);
        var status = solver.Solve(model.Sat);

        var searchWork = (long)(solver.Response!.DeterministicTime * Allowance.WorkPerSecond);
        meter.Spend(searchWork + (WorkPerVariable * model.Sat.Model.Variables.Count));
        var hasFound = status is CpSolverStatus.Optimal or CpSolverStatus.Feasible;
        if (hasFound && DesignReader.Read(choices.Instance, model, solver) is { } found)
        {
            best = best.OrBetter(WithTieKept(found));
        }

        var safeBound = Math.Ceiling(solver.BestObjectiveBound * (1 - RoundingMargin));
        return status switch
        {
            CpSolverStatus.Infeasible => toBeat,
            CpSolverStatus.Optimal => solver.Value(goal.Steps),
            CpSolverStatus.Feasible or CpSolverStatus.Unknown => (long)Math.Clamp(safeBound, 0, toBeat),
            _ => 0,
        };
    }
}
