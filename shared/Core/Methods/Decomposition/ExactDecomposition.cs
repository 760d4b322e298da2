using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Methods.Decomposition;

/// <summary>The optimal line systems for given routes, at any degree and under the limits on reach and line length.</summary>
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
        var (best, cost, bound) = (relaxed, long.MaxValue, traffic.CostUnder(relaxed));
        while (true)
        {
            var proper = OptimalCut.Apply(instance, relaxed, traffic);
            if (Score.Of(instance, proper, flows).Cost is var found && found < cost)
            {
                (best, cost) = (proper, found);
            }

            if (bound >= cost || meter.IsSpent)
            {
                return (best, bound);
            }

            foreach (var stretch in relaxed.Trails().SelectMany(trail => LineRules.InvalidStretches(instance, trail)))
            {
                program.Forbid(stretch);
            }

            if (program.Solve(meter) is not var (joins, atLeast, isOptimal))
            {
                return (best, bound);
            }

            (relaxed, bound) = (joins, Math.Max(bound, atLeast));
            if (!isOptimal)
            {
                meter.SpendAll();
            }
        }
    }
}
