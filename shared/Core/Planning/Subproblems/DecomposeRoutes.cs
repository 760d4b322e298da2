using Lineweave.Core.Methods.Bounds;
using Lineweave.Core.Methods.Counting;
using Lineweave.Core.Methods.Decomposition;
using Lineweave.Core.Model.Graphs;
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
    private const string GreedySwapProof = "Greedy Swap, as no node has more than three links (Theorem 2)";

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
            var joins = MakeValid(algorithm, instance, maxThru, traffic);
            var solution = InducedSolution.Of(algorithm.Name(), instance, joins);
            solutions.Add(solution);
            if (algorithm == Algorithm.GreedySwap && GreedySwap.IsOptimalOn(instance))
            {
                bound = bound.Max(new LowerBound(solution.Score.Cost, GreedySwapProof));
            }
        }

        var isProven = solutions.Any(solution => bound.IsMetBy(solution.Score));
        if (runsAll && !isProven)
        {
            var exact = ExactDecomposition.Solve(instance, flows, bench.MeterFor(Allowance));
            solutions.Add(InducedSolution.Of(Algorithm.Exact.Name(), instance, exact.Joins));
            bound = bound.Max(new LowerBound(exact.Bound, "the integer program for given routes"));
        }

        return new Outcome { Solutions = solutions, Bound = bound };
    }

    private static Joins MakeValid(Algorithm algorithm, Instance instance, Joins maxThru, ThroughTraffic traffic)
    {
        var joins = algorithm switch
        {
            Algorithm.CutParen => CutParen.Apply(instance, maxThru, traffic),
            Algorithm.GreedySwap => GreedySwap.Apply(instance, maxThru, traffic),
            _ => maxThru,
        };

        // This leaves valid lines alone, so after the other two it only enforces what they know nothing of.
        return OptimalCut.Apply(instance, joins, traffic);
    }
}
