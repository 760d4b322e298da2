using Lineweave.Core.Methods.Decomposition;
using Lineweave.Core.Methods.Trees;

namespace Lineweave.Core.Planning.Subproblems;

/// <summary>The <see cref="SpanningLine"/>, if the network has one, cut to the line limits.</summary>
internal sealed record LaySpanningLine : Subproblem
{
    public override WorkerKind Worker => WorkerKind.Decomposition;

    protected override Outcome Solve(Workbench bench) =>
        SpanningLine.Build(bench.Instance) is { } joins
            ? new Outcome
            {
                FollowUps =
                [
                    new InduceRoutes("spanning-line", OptimalCut.ToLineLimits(bench.Instance, joins, bench.Stop)),
                ],
            }
            : new Outcome();
}
