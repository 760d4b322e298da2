namespace Lineweave.Core.Subproblems;

/// <summary>Searches some branches of the exact search for a design that costs less than <paramref name="Cutoff"/>.</summary>
internal sealed record ExploreBranches(Branch[] Branches, long Cutoff, Allowance Allowance) : Subproblem
{
    public override WorkerKind Worker => WorkerKind.Decomposition;

    protected override Outcome Solve(Workbench bench)
    {
        var search = new BranchAndBound(DecisionTree.For(bench.Instance), Cutoff, new Meter(Allowance, bench));
        var exploration = search.Explore(Branches, new Dice((ulong)Branches.Length));
        return new Outcome
        {
            Exploration = exploration,
            Solutions = search.Best is { } joins ? [Solution.Of(Algorithm.Exact.Name(), bench.Instance, joins)] : [],
        };
    }
}
