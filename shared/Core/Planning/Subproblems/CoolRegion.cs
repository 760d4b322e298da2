using Lineweave.Core.Methods.Counting;
using Lineweave.Core.Methods.Search;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;

namespace Lineweave.Core.Planning.Subproblems;

/// <summary>A slice of the search on a large network: one step of a long cooling, in one region.</summary>
/// <remarks>
/// Every slice first merges the <paramref name="Changes"/> that the last round's slices made to
/// <paramref name="Start"/>, all in the same way. It hands on a <see cref="RegionResult"/>.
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
    /// <summary>The moves between two looks at the meter.</summary>
    private const int MovesPerStep = 32;

    public override WorkerKind Worker => WorkerKind.Decomposition;

    protected override Outcome Solve(Workbench bench)
    {
        var instance = bench.Instance;
        var meter = bench.MeterFor(Allowance);
        var annealer = Annealer.From(instance, Merge(instance), new Dice(Seed));
        var merged = annealer.Current;

        annealer.FocusOn(Region.NodesIn(instance.Network));
        while (!meter.IsSpent && annealer.MovesPerSweep > 0)
        {
            var temperature = Cooling.At(meter.Fraction);
            meter.Spend(annealer.Run(temperature, MovesPerStep));
        }

        var result = new RegionResult(merged, annealer.Current);
        if (InducedCost.IsOnlyGuide(instance))
        {
            return new Outcome { Drafts = result.AsDrafts() };
        }

        var best = InducedSolution.Of(Algorithm.Search.Name(), instance, annealer.Best.Joins);
        return new Outcome { Drafts = result.AsDrafts(), Solutions = [best] };
    }

    private Joins Merge(Instance instance)
    {
        var merger = new JoinEditor(Start);
        var splice = new Splice(instance, merger, new Dice(Region.Seed));
        var ends = Enumerable.Range(0, instance.Network.EndCount);
        foreach (var changed in Changes)
        {
            var differing = ends.Where(end => changed.MateOf(end) != Start.MateOf(end));
            splice.Graft(changed, [.. differing]);
        }

        return merger.Joins;
    }
}
