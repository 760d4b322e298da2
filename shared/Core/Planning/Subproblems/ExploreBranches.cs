using Lineweave.Core.Methods.Counting;
using Lineweave.Core.Methods.Exact;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Planning.Subproblems;

/// <summary>Searches some branches of the exact search for a design that costs less than <paramref name="Cutoff"/>.</summary>
internal sealed record ExploreBranches(Branch[] Branches, long Cutoff, Allowance Allowance) : Subproblem
{
    public override WorkerKind Worker => WorkerKind.Decomposition;

    protected override Outcome Solve(Workbench bench)
    {
        var search = new BranchAndBound(DecisionTree.For(bench.Instance), Cutoff, bench.MeterFor(Allowance));
        var exploration = search.Explore(Branches, new Dice((ulong)Branches.Length));
        return new Outcome
        {
            Exploration = exploration,
            Solutions = search.Best is { } joins
                ? [InducedSolution.Of(Algorithm.Exact.Name(), bench.Instance, joins)]
                : [],
        };
    }
}
