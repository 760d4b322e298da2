using System.Globalization;
using Google.OrTools.Sat;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Decomposition;

/// <summary>
/// The integer program of <see cref="ExactDecomposition"/>, on CP-SAT. Nodes are independent until a constraint ties
/// them together, so a node enters the program only then, and keeps Max Thru's matching otherwise.
/// </summary>
internal sealed class JoinProgram(Instance instance, IReadOnlyList<Flow> flows, ThroughTraffic traffic, Joins maxThru)
{
    private readonly ILookup<int, Turn> turnsAt = traffic
        .Turns.Select(entry => entry.Turn)
        .Where(instance.CanJoin)
        .ToLookup(turn => instance.Network.NodeAt(turn.A));

    private readonly List<Turn[]> forbidden = [];

    /// <summary>From now on, not all of these turns may be joined.</summary>
    public void Forbid(Turn[] stretch) => forbidden.Add(stretch);

    /// <summary>Null when the budget ended before there was any solution.</summary>
    public (Joins Joins, long Bound, bool IsOptimal)? Solve(Meter meter)
    {
        var model = new CpModel();
        var isJoined = new SortedDictionary<Turn, BoolVar>();
        var cost = LinearExpr.NewBuilder();
        var shortRides = ThroughTraffic.Of(flows.Where(flow => !NeedsRegenerator(flow)));
        foreach (var stretch in forbidden)
        {
            model.AddBoolOr(stretch.Select(turn => Joined(turn).Not()));
        }

        var longRides = flows.Where(NeedsRegenerator).ToList();
        longRides.ForEach(AddRegenerators);

        var joins = maxThru.Clone();
        foreach (var (turn, joined) in isJoined)
        {
            joins.Cut(turn.A);
            cost.AddTerm(joined, -shortRides[turn]);
        }

        var constant = shortRides.CostUnder(joins) + longRides.Sum(flow => flow.Units);
        model.Minimize(cost);
        using var solver = new CpSolver
        {
            StringParameters = $"num_workers:1 linearization_level:2 {TimeLimit(meter)}",
        };
        using var stopping = meter.Stop.Register(solver.StopSearch);
        var status = solver.Solve(model);
        meter.Spend(
            (long)(solver.Response!.DeterministicTime * Allowance.WorkPerSecond)
                + (20_000L * isJoined.Count)
                + 1_000_000
        );
        if (status is not (CpSolverStatus.Optimal or CpSolverStatus.Feasible))
        {
            return null;
        }

        isJoined.Where(entry => solver.BooleanValue(entry.Value)).ToList().ForEach(entry => joins.Join(entry.Key));

        // The solver's own figures are doubles, which cannot hold every 64-bit cost.
        return status == CpSolverStatus.Optimal
            ? (joins, Score.Of(instance, joins, flows).Cost, true)
            : (
                joins,
                constant + (long)Math.Floor(solver.BestObjectiveBound - (1e-12 * Math.Abs(solver.BestObjectiveBound))),
                false
            );

        ILiteral Joined(Turn turn)
        {
            if (!instance.CanJoin(turn))
            {
                return maxThru.Has(turn) ? model.TrueLiteral() : model.FalseLiteral();
            }

            if (!isJoined.ContainsKey(turn))
            {
                var turns = turnsAt[instance.Network.NodeAt(turn.A)].ToList();
                turns.ForEach(each => isJoined[each] = model.NewBoolVar(""));
                foreach (
                    var atEnd in turns
                        .SelectMany(each => new[] { (End: each.A, each), (End: each.B, each) })
                        .GroupBy(use => use.End, use => use.each)
                )
                {
                    model.AddAtMostOne(atEnd.Select(each => isJoined[each]));
                }
            }

            return isJoined[turn];
        }

        // A route converts at every turn that is not joined, and somewhere within each stretch that is past the reach.
        void AddRegenerators(Flow flow)
        {
            var converts = new BoolVar[flow.Path.Length];
            for (int position = 1, start = 0; position < flow.Path.Length; position++)
            {
                converts[position] = model.NewBoolVar("");
                cost.AddTerm(converts[position], flow.Units);
                model.AddBoolOr([converts[position], Joined(Turn.Before(flow.Path, position))]);
                for (
                    ;
                    instance.Network.LengthOf(flow.Path.AsSpan(start..(position + 1)))
                        > instance.Transparency.LongestKm;
                    start++
                )
                {
                    model.AddBoolOr(converts[(start + 1)..(position + 1)]);
                }
            }
        }
    }

    private bool NeedsRegenerator(Flow flow) => instance.Network.LengthOf(flow.Path) > instance.Transparency.LongestKm;

    private static string TimeLimit(Meter meter) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"{(meter.IsTimed ? "max_time_in_seconds" : "max_deterministic_time")}:{meter.SecondsLeft:0.000}"
        );
}
