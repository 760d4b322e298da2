using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Decomposition;

/// <summary>
/// The optimal line systems for given routes, at any degree and under the limits on reach and line length.
/// </summary>
/// <remarks>
/// Max Thru as an integer program, with one more constraint for each invalid stretch that it returns, until it returns
/// none. Every program is a relaxation, so its optimum is a lower bound, and cutting its trails gives a design. The
/// problem is NP-hard (Theorem 6), so both are handed in when the budget ends first.
/// </remarks>
internal static class ExactDecomposition
{
    public static (Joins Joins, long Bound) Solve(Instance instance, IReadOnlyList<Flow> flows, Meter meter)
    {
        var traffic = ThroughTraffic.Of(flows);
        var relaxed = MaxThru.Configure(instance, traffic);
        var program = new JoinProgram(instance, flows, traffic, relaxed);

        var bound = traffic.CostUnder(relaxed);
        var best = OptimalCut.Apply(instance, relaxed, traffic);
        var bestScore = Score.Of(instance, best, flows);
        while (bound < bestScore.Cost && !meter.IsSpent)
        {
            program.ForbidInvalidStretches(relaxed);
            var answer = program.Solve(meter);
            if (answer is null)
            {
                break;
            }

            relaxed = answer.Joins;
            bound = Math.Max(bound, answer.Bound);
            if (!answer.IsOptimal)
            {
                // The solver stops short of the optimum only when the budget has ended.
                meter.SpendAll();
            }

            var proper = OptimalCut.Apply(instance, relaxed, traffic);
            var score = Score.Of(instance, proper, flows);
            if (score.Beats(bestScore))
            {
                best = proper;
                bestScore = score;
            }
        }

        return (best, bound);
    }
}
