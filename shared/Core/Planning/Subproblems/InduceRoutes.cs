using Lineweave.Core.Methods.Bounds;
using Lineweave.Core.Methods.Counting;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Routing;

namespace Lineweave.Core.Planning.Subproblems;

/// <summary>Finds the best routes over line systems that are already laid.</summary>
internal sealed record InduceRoutes(string Algorithm, Joins Joins) : Subproblem
{
    public override WorkerKind Worker => WorkerKind.Routing;

    protected override Outcome Solve(Workbench bench)
    {
        var instance = bench.Instance;
        var constrained = instance.HasConstraints ? ConstrainedRoutes.Over(instance, Joins, bench.Stop) : null;
        var solution = constrained?.AsSolution(Algorithm, instance, Joins)
            ?? InducedSolution.Of(Algorithm, instance, Joins, bench.Stop);
        var leastCost = constrained?.LeastCost ?? solution.Score.Cost;
        var bound = instance.LinesAreGiven
            ? new LowerBound(leastCost, "induced routes over given line systems")
            : LowerBound.None;
        return new Outcome { Solutions = [solution], Bound = bound };
    }
}
