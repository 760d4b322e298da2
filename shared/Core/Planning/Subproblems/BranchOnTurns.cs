using Lineweave.Core.Methods.Counting;
using Lineweave.Core.Methods.Relaxations;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Planning.Subproblems;

/// <summary>Searches some branches of the relaxation for a design below <paramref name="Cutoff"/>.</summary>
/// <remarks>Multipliers are too large to send, so it finds the root's again.</remarks>
internal sealed record BranchOnTurns(TurnBranch[] Branches, long Cutoff, Allowance Allowance) : Subproblem
{
    /// <summary>The most of the allowance that goes to the root.</summary>
    private const double ShareForRoot = 0.4;

    public override WorkerKind Worker => WorkerKind.Decomposition;

    public static Outcome Explore(Instance instance, Root root, TurnBranch[] branches, long cutoff, Meter meter)
    {
        var search = new TurnSearch(instance, cutoff, meter);
        var open = search.Explore(root.Relaxation, branches);
        var outcome = new Outcome { Frontier = new Frontier(open, search.Cutoff) };
        if (search.Best is not { } joins)
        {
            return outcome;
        }

        return outcome with
        {
            Solutions = [InducedSolution.Of(Algorithm.Exact.Name(), instance, joins)],
        };
    }

    protected override Outcome Solve(Workbench bench)
    {
        var meter = bench.MeterFor(Allowance);
        var root = Root.SolveWithAllPaths(bench.Instance, Cutoff, meter, ShareForRoot);
        return root is null
            ? new Outcome { Frontier = new Frontier(Branches, Cutoff) }
            : Explore(bench.Instance, root, Branches, Cutoff, meter);
    }
}
