using Lineweave.Core.Methods.Counting;
using Lineweave.Core.Methods.Decomposition;
using Lineweave.Core.Methods.Trees;

namespace Lineweave.Core.Planning.Subproblems;

/// <summary>The best heavy-path tree from some of the roots, counted in the order of <see cref="HeavyPathTree.Roots"/>.</summary>
internal sealed record GrowTrees(int FirstRoot, int RootCount, TreeWeight Weight) : Subproblem
{
    public override WorkerKind Worker => WorkerKind.Routing;

    protected override Outcome Solve(Workbench bench)
    {
        var instance = bench.Instance;
        var designs = HeavyPathTree
            .Roots(instance)
            .Skip(FirstRoot)
            .Take(RootCount)
            .Select(root =>
            {
                var joins = OptimalCut.ToLineLimits(instance, HeavyPathTree.Build(instance, root, Weight), bench.Stop);
                return InducedSolution.Of(Algorithm.Tree.Name(), instance, joins, bench.Stop);
            });
        return new Outcome { Solutions = [designs.MinBy(solution => solution.Score)!] };
    }
}
