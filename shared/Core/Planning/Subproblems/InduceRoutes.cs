using Lineweave.Core.Methods.Bounds;
using Lineweave.Core.Methods.Counting;
using Lineweave.Core.Model.Graphs;

namespace Lineweave.Core.Planning.Subproblems;

/// <summary>Finds the best routes over line systems that are already laid.</summary>
internal sealed record InduceRoutes(string Algorithm, Joins Joins) : Subproblem
{
    public override WorkerKind Worker => WorkerKind.Routing;

    protected override Outcome Solve(Workbench bench)
    {
        var solution = InducedSolution.Of(Algorithm, bench.Instance, Joins, bench.Stop);
        var bound = bench.Instance.LinesAreGiven
            ? new LowerBound(solution.Score.Cost, "induced routes over given line systems")
            : LowerBound.None;
        return new Outcome { Solutions = [solution], Bound = bound };
    }
}
