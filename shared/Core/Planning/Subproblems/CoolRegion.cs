using Lineweave.Core.Methods.Counting;
using Lineweave.Core.Methods.Search;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Planning.Subproblems;

/// <summary>A slice of the search on a large network: one step of a long cooling, in one region.</summary>
/// <remarks>
/// Every slice first merges the <paramref name="Changes"/> that the last round's slices made to <paramref name="Start"/>,
/// all in the same way. Its two drafts are that merged design and what it has made of it.
/// </remarks>
internal sealed record CoolRegion(
    Joins Start,
    Joins[] Changes,
    Region Region,
    Cooling Cooling,
    ulong Seed,
    Allowance Allowance
) : Subproblem
{
    private const int MovesPerStep = 32;

    public override WorkerKind Worker => WorkerKind.Decomposition;

    protected override Outcome Solve(Workbench bench)
    {
        var (instance, network) = (bench.Instance, bench.Instance.Network);
        var meter = bench.MeterFor(Allowance);
        var merger = new JoinEditor(Start);
        var splice = new Splice(instance, merger, new Dice(Region.Seed));
        foreach (var changed in Changes)
        {
            splice.Graft(
                changed,
                [.. Enumerable.Range(0, network.EndCount).Where(end => changed.MateOf(end) != Start.MateOf(end))]
            );
        }

        var annealer = Annealer.From(instance, merger.Joins, new Dice(Seed));
        var merged = annealer.Current;
        annealer.FocusOn(Region.NodesIn(network));
        while (!meter.IsSpent && annealer.MovesPerSweep > 0)
        {
            meter.Spend(annealer.Run(Cooling.At(meter.Fraction), MovesPerStep));
        }

        return new Outcome
        {
            Drafts = [merged, annealer.Current],
            Solutions = [InducedSolution.Of(Algorithm.Search.Name(), instance, annealer.Best.Joins)],
        };
    }
}
