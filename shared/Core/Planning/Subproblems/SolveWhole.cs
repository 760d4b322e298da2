using Lineweave.Core.Methods.Bounds;
using Lineweave.Core.Methods.Integer;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Routing.Paths;

namespace Lineweave.Core.Planning.Subproblems;

/// <summary>Beats a design of a small instance, or proves that none does, by the <see cref="DesignProgram"/>.</summary>
internal sealed record SolveWhole(Solution Start, Allowance Allowance) : Subproblem
{
    /// <summary>The largest <see cref="Choices.Size"/> that is ever tried.</summary>
    public const long MostSize = 400_000;

    public override WorkerKind Worker => WorkerKind.Decomposition;

    protected override Outcome Solve(Workbench bench)
    {
        var meter = bench.MeterFor(Allowance);
        if (Choices.Within(bench.Instance, MostSize) is not { } choices)
        {
            return new Outcome();
        }

        var (best, floor) = DesignProgram.Solve(choices, Start, meter);
        return new Outcome
        {
            Solutions = best.Score.Beats(Start.Score) ? [best] : [],
            Bound = LowerBound.None with { Floor = floor },
        };
    }
}
