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
        var routings = Enumerable.Range(0, Count).SelectMany(offset => enumeration.RoutingsOf(First + offset));

        var designs = new List<Joins>();
        if (ring.BestLines(routings, bench.Stop) is { } best)
        {
            designs.Add(best);
        }

        // The whole ring belongs to no branch, so the first batch tries it.
        if (First == 0)
        {
            designs.Add(ring.WholeRing());
        }

        var solutions = designs.Select(joins =>
            InducedSolution.Of(Algorithm.Name(), bench.Instance, joins, bench.Stop)
        );
        return new Outcome { Solutions = [.. solutions] };
    }
}
