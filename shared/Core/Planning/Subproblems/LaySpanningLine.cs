using Lineweave.Core.Methods.Decomposition;
using Lineweave.Core.Methods.Trees;

namespace Lineweave.Core.Planning.Subproblems;

/// <summary>The <see cref="SpanningLine"/>, if the network has one, cut to the line limits.</summary>
internal sealed record LaySpanningLine : Subproblem
{
    public override WorkerKind Worker => WorkerKind.Decomposition;

    protected override Outcome Solve(Workbench bench)
    {
        if (SpanningLine.Build(bench.Instance) is not { } line)
        {
            return new Outcome();
        }

        var joins = OptimalCut.ToLineLimits(bench.Instance, line, bench.Stop);
        return new Outcome { FollowUps = [new InduceRoutes("spanning-line", joins)] };
    }
}
