using Lineweave.Core.Methods.Bounds;
using Lineweave.Core.Methods.Counting;
using Lineweave.Core.Methods.Decomposition;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Planning.Subproblems;

/// <summary>
/// Line systems for given routes by one algorithm of section 2. Any other <paramref name="Algorithm"/> runs all three,
/// and then the exact decomposition if a gap is left.
/// </summary>
internal sealed record DecomposeRoutes(Algorithm Algorithm, Allowance Allowance) : Subproblem
{
    private static readonly Algorithm[] OfThePaper = [Algorithm.GreedySwap, Algorithm.OptimalCut, Algorithm.CutParen];

    public override WorkerKind Worker => WorkerKind.Decomposition;

    protected override Outcome Solve(Workbench bench)
    {
        var instance = bench.Instance;
        var flows = Flow.Given(instance).ToList();
        var traffic = ThroughTraffic.Of(flows);
        var maxThru = MaxThru.Configure(instance, traffic);
        var bound = new LowerBound(traffic.CostUnder(maxThru), "Max Thru (Lemma 1)");
        var solutions = new List<Solution>();
        var runsAll = !OfThePaper.Contains(Algorithm);
        foreach (var algorithm in runsAll ? OfThePaper : [Algorithm])
        {
            var joins = algorithm switch
            {
                Algorithm.CutParen => CutParen.Apply(instance, maxThru, traffic),
                Algorithm.GreedySwap => GreedySwap.Apply(instance, maxThru, traffic),
                _ => maxThru,
            };

            // This leaves valid lines alone, so after the other two it only enforces what they know nothing of.
            solutions.Add(InducedSolution.Of(algorithm.Name(), instance, OptimalCut.Apply(instance, joins, traffic)));
            if (algorithm == Algorithm.GreedySwap && GreedySwap.IsOptimalOn(instance))
            {
                bound = bound.Max(
                    new LowerBound(
                        solutions[^1].Score.Cost,
                        "Greedy Swap, as no node has more than three links (Theorem 2)"
                    )
                );
            }
        }

        if (runsAll && solutions.All(solution => solution.Score.Cost > bound.Cost))
        {
            var (joins, atLeast) = ExactDecomposition.Solve(instance, flows, bench.MeterFor(Allowance));
            solutions.Add(InducedSolution.Of(Algorithm.Exact.Name(), instance, joins));
            bound = bound.Max(new LowerBound(atLeast, "the integer program for given routes"));
        }

        return new Outcome { Solutions = solutions, Bound = bound };
    }
}
