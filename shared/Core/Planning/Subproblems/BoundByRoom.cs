using Lineweave.Core.Methods.Bounds.Capacity;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Planning.Subproblems;

/// <summary>Raises the <see cref="CapacityBound"/> towards the best design.</summary>
internal sealed record BoundByRoom(Solution Best, Allowance Allowance) : Subproblem
{
    public override WorkerKind Worker => WorkerKind.Decomposition;

    protected override Outcome Solve(Workbench bench) =>
        new() { Bound = CapacityBound.For(bench.Instance, Best.Score, bench.MeterFor(Allowance)) };
}
