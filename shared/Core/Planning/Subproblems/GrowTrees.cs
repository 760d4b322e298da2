using Lineweave.Core.Methods.Counting;
using Lineweave.Core.Methods.Decomposition;
using Lineweave.Core.Methods.Trees;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Planning.Subproblems;

/// <summary>The best heavy-path tree from some of the <see cref="HeavyPathTree.Roots"/>.</summary>
internal sealed record GrowTrees(int FirstRoot, int RootCount, TreeWeight Weight) : Subproblem
{
    public override WorkerKind Worker => WorkerKind.Routing;

    protected override Outcome Solve(Workbench bench)
    {
        var roots = HeavyPathTree.Roots(bench.Instance).Skip(FirstRoot).Take(RootCount);
        var best = roots.Select(root => Grow(root, bench)).MinBy(solution => solution.Score)!;
        return new Outcome { Solutions = [best] };
    }

    private Solution Grow(int root, Workbench bench)
    {
        var tree = HeavyPathTree.Build(bench.Instance, root, Weight);
        var joins = OptimalCut.ToLineLimits(bench.Instance, tree, bench.Stop);
        return InducedSolution.Of(Algorithm.Tree.Name(), bench.Instance, joins, bench.Stop);
    }
}
