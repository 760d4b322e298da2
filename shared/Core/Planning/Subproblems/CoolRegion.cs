using Lineweave.Core.Methods.Counting;
using Lineweave.Core.Methods.Search;
using Lineweave.Core.Model.Graphs;
using Lineweave.Core.Model.Instances;
using Lineweave.Core.Model.Metering;
using Lineweave.Core.Routing.Paths;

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

    /// <summary>The share of the units whose last sections do not count while it anneals.</summary>
    private const double OverlookedShare = 0.03;

    public override WorkerKind Worker => WorkerKind.Decomposition;

    protected override Outcome Solve(Workbench bench)
    {
        var instance = bench.Instance;
        var meter = bench.MeterFor(Allowance);
        var annealer = Annealer.ForBriefRun(instance, Merge(instance), new Dice(Seed));
        var merged = annealer.Current;

        annealer.Overlook(OverlookedShare);
        annealer.FocusOn(Region.NodesIn(instance.Network));
        while (!meter.IsSpent && annealer.MovesPerSweep > 0)
        {
            var temperature = Cooling.At(meter.Fraction);
            meter.Spend(annealer.Run(temperature, MovesPerStep));
        }

        annealer.CountAll();
        var result = new RegionResult(merged, annealer.Current);
        if (InducedCost.IsOnlyGuide(instance))
        {
            return new Outcome { Drafts = result.AsDrafts() };
        }

        return new Outcome { Drafts = result.AsDrafts(), Solutions = [BestOf(annealer, instance)] };
    }

    /// <summary>On a large network, counting again would take as much memory as the annealer holds.</summary>
    private static Solution BestOf(Annealer annealer, Instance instance)
    {
        var name = Algorithm.Search.Name();
        var best = annealer.Best;
        return instance.IsLarge && annealer.IsBestExact
            ? new Solution(name, best.Joins, Score.Unmeasured(blockedUnits: 0, best.Cost))
            : InducedSolution.Of(name, instance, best.Joins);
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
