using Lineweave.Core.Methods.Counting;
using Lineweave.Core.Methods.Rings;
using Lineweave.Core.Model.Graphs;

namespace Lineweave.Core.Planning.Subproblems;

/// <summary>Branches of a ring algorithm. One can take microseconds, so they travel in batches.</summary>
internal sealed record RingBranches(Algorithm Algorithm, long First, int Count) : Subproblem
{
    public override WorkerKind Worker => WorkerKind.Routing;

    protected override Outcome Solve(Workbench bench)
    {
        var ring = Ring.Recognise(bench.Instance).Ring!;
        var enumeration = ring.For(Algorithm);
        var best = ring.BestLines(
            Enumerable.Range(0, Count).SelectMany(offset => enumeration.RoutingsOf(First + offset)),
            bench.Stop
        );
        Joins?[] designs = [best, First == 0 ? ring.WholeRing() : null];
        return new Outcome
        {
            Solutions =
            [
                .. designs
                    .OfType<Joins>()
                    .Select(joins => InducedSolution.Of(Algorithm.Name(), bench.Instance, joins, bench.Stop)),
            ],
        };
    }
}
