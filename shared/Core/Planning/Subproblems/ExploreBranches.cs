using Lineweave.Core.Methods.Counting;
using Lineweave.Core.Methods.Exact;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Planning.Subproblems;

/// <summary>Searches some branches of the exact search for a design below <paramref name="Cutoff"/>.</summary>
internal sealed record ExploreBranches(Branch[] Branches, long Cutoff, Allowance Allowance) : Subproblem
{
    public override WorkerKind Worker => WorkerKind.Decomposition;

    protected override Outcome Solve(Workbench bench)
    {
        var tree = DecisionTree.For(bench.Instance);
        var search = new BranchAndBound(tree, Cutoff, bench.MeterFor(Allowance));

        // The dice only sample what is left, so any seed that repeats will do.
        var exploration = search.Explore(Branches, new Dice((ulong)Branches.Length));
        if (search.Best is not { } joins)
        {
            return new Outcome { Exploration = exploration };
        }

        var best = InducedSolution.Of(Algorithm.Exact.Name(), bench.Instance, joins);
        return new Outcome { Exploration = exploration, Solutions = [best] };
    }
}
